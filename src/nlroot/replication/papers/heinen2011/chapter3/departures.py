"""Where we do not simply follow the text of chapter 3."""

from nlroot.replication.exhibits.departures import Departure, Reconstruction

PRETEST = Departure(
    name="pretest",
    kind="open",
    where="section 3.6",
    text="A series is kept only if the test against TSTAR rejects linearity at 5%.",
    ours="that test has its form for c = 0",
    why="With the even powers too, the test against LSTAR is far oversized.",
    candidates=5,
)
"""The pre-test has the powers 3, 5 and 7."""

FIT = Departure(
    name="fit_3",
    kind="open",
    where="section 3.6",
    text="c is zero to ease estimation. No search or bounds are given.",
    ours="the fit has no intercept, and its scale-free speed lies between 0.01 and 100",
    why="The processes have no intercept, and other bounds hardly change the sizes.",
)
"""The search and bounds of the simulations' fits are ours."""

WHOLE_GRADIENT = Departure(
    name="whole_gradient",
    kind="open",
    where="equations (3.16) to (3.19) and section 3.6",
    text="The gradient covers intercepts and the location. The text does not say whether those "
    "derivatives are kept where the model has no intercept and c is fixed.",
    ours="the tests use the whole gradient, at zero intercepts and c = 0",
    why="Section 3.4 names all four equations, and they give Table 3.4. We chose this form at "
    "T = 300, and it also gives the other two lengths. It does not give Table 3.2, and section 3.3 "
    "does not cite these equations, so no claim on the size or power of the test against LSTAR "
    "rests on it.",
    candidates=92,
)
"""The tests use the gradient of `ThesisChecks`."""

LOCATION_DERIVATIVE = Departure(
    name="location_derivative",
    kind="typo",
    where="equation (3.19)",
    text="The derivative with respect to c has the factor −2γ + 2c.",
    ours="equation (3.19) has the lagged value in place of its last γ",
    why="That is the derivative of equation (3.14). The error may be one of scanning.",
)
"""The last part of the gradient is the true derivative."""

GRADIENT = (WHOLE_GRADIENT, LOCATION_DERIVATIVE)
"""The two departures of every test that uses `ThesisChecks`."""

DEGREES_OF_FREEDOM = Departure(
    name="degrees_of_freedom",
    kind="typo",
    where="sections 3.4.2 and 3.4.3",
    text="The statistics have 7(p + 1) and 14(p + 1) degrees of freedom.",
    ours="the tested terms are the even powers times the slopes' regressors",
    why="With c = 0 that gives the degrees of freedom of Table 3.11.",
)
"""The tests have the degrees of freedom of Table 3.11, not those of section 3.4."""

FIRST_DELAY = Departure(
    name="first_delay",
    kind="open",
    where="sections 3.4.2 and 3.6",
    text="The second transition's delay differs from the first's but does not exceed the order. "
    "No delay meets both conditions at order 1, and the text does not say which was used.",
    ours="the second transition has delay 1, although the first has that delay too",
    why="It is the only delay within the order, and both transitions have it in the process of "
    "Table 3.6. The test then repeats terms of the pre-test, so we judge its size and power on a "
    "fit of order 2, for which both conditions can be met.",
)
"""As described, the test of no remaining nonlinearity has e = 1."""

SECOND_DELAY = Departure(
    name="second_delay",
    kind="contradiction",
    where="section 3.4.2",
    text="The second transition's delay does not exceed the order, which is 1.",
    ours="the second transition has delay 2",
    why="It meets the text's other condition, that the two delays differ. It gives most of Table "
    "3.5 and comes near two panels of Table 3.6, which delay 1 does not. It explains neither the "
    "LSTAR panel nor Table 3.7.",
    candidates=2,
    grade="plausible",
)
"""As reconstructed, that test has e = 2."""

READING_BY_DELAY: dict[int, Reconstruction] = {1: (), 2: (SECOND_DELAY,)}
"""The contradictions of the text behind each delay e."""

DRIFTING_INCREMENT = Departure(
    name="drifting_increment",
    kind="typo",
    where="section 3.6, above Table 3.9",
    text="The process is equation (3.24), whose coefficients are ψ and φ, but values are given "
    "for ψ and ϑ.",
    ours="the values given for ϑ are those of φ in equation (3.24)",
    why="That equation has no ϑ. Taking ϑ as the outer regime of equation (3.1) came no nearer to "
    "Table 3.9.",
    candidates=2,
)
"""The process of Table 3.9 takes ϑ₁ of section 3.6 as φ₁."""

GERMAN_DATES = Departure(
    name="german_dates",
    kind="typo",
    where="section 3.7",
    text="The sample runs from 1980 to 1994, yet has 288 months.",
    ours="the sample is that of chapter 2",
    why="It has 288 months, and the two chapters print the same estimates.",
)
"""The sample of section 3.7 is that of section 2.4."""

HISTORIES = Departure(
    name="histories",
    kind="open",
    where="section 3.7",
    text="It does not say on which history the responses are conditioned.",
    ours="histories are resampled from the series",
    why="The responses then average over the states that the series visited.",
)
"""The impulse responses average over the series' own histories."""
