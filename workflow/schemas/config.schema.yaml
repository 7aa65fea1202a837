# The package's copy of this file is the one that is read.
# Each description is what an error message gives as allowed. The papers' names, and the keys and
# defaults of their sections, are added from papers/defaults.yaml. Any other key is rejected.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false

# What the keys of a section may hold. A process checks its own parameters further.
$defs:
  replications: &replications
    description: a whole number from 1 to 100,000,000
    type: integer
    minimum: 1
    maximum: 100000000
  draws:
    description: a whole number from 20 to 10,000
    type: integer
    minimum: 20
    maximum: 10000
  burn_in: &burn_in
    description: a whole number from 0 to 100,000
    type: integer
    minimum: 0
    maximum: 100000
  T: &T
    description: a whole number from 20 to 100,000
    type: integer
    minimum: 20
    maximum: 100000
  steps:
    description: a whole number from 80 to 1,000,000
    type: integer
    minimum: 80
    maximum: 1000000
  parameter:
    description: a finite number
    type: number
  grid: &grid
    description: a list of 1 to 1,000 different values
    type: array
    minItems: 1
    uniqueItems: true
  trend: &trend
    description: n, c or ct
    enum: ["n", c, ct]
    default: c
  lags: &lags
    description: a whole number from 0, or aic, bic, t or maic
    anyOf: [{type: integer, minimum: 0}, {enum: [aic, bic, t, maic]}]
  detrend: &detrend {description: ols or gls, enum: [ols, gls], default: ols}
  thresholds: &thresholds {description: paper or wide, enum: [paper, wide], default: paper}
  flag: &flag {description: true or false, type: boolean, default: false}
  text: &text {description: text, type: string}
  texts: &texts {description: a list of names, type: array, items: *text, default: []}

properties:
  scale:
    description: a number above 0 and up to 100, such as 0.02 for a quick look or 1 for the full counts
    type: number
    maximum: 100
    exclusiveMinimum: 0
    default: 1
  papers:
    description: a list of papers
    type: array
  seed:
    description: a whole number, 0 or more
    type: integer
    minimum: 0
    default: 1
  data_mirror:
    description: the path of a folder
    type: string
    default: ""
  offline:
    description: true or false (the default is $NLROOT_OFFLINE)
    type: boolean
    default: false
  extensions: *texts
  experiments:
    description: experiments by name
    type: object
    default: {}
    additionalProperties:
      type: object
      properties:
        processes:
          description: a list of processes with their parameters
          type: array
          minItems: 1
          items:
            type: object
            properties:
              process: {description: "the name of a process, or FILE.py:FUNCTION", type: string}
              batch: *flag
              label: {<<: *text, default: ""}
            # The parameters, and `depends`, which may list paths or be one more parameter.
            # extensions/process_entries.py tells them apart, and checks the numbers.
            additionalProperties:
              <<: *grid
              items: {description: "a finite number, or under depends a path", type: [number, string]}
        tests:
          description: a list of tests
          type: array
          default: [adf, kss, tau, qem, w_exp, sup_lr]
          items:
            type: object
            x-shorthand: test
            properties:
              test: {description: "the name of a test, or FILE.py:FUNCTION", type: string}
              tail: {description: upper or lower, enum: ["", upper, lower], default: ""}
              batch: *flag
              name: {<<: *text, default: ""}
              depends: {<<: *texts, description: a list of files or folders}
        T: {<<: *grid, items: *T, default: [100, 200]}
        trend: *trend
        lags: {<<: *lags, default: 0}
        detrend: *detrend
        grid: *thresholds
        alpha:
          description: a level between 0 and 1
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.05
        replications: {<<: *replications, default: 2000}
        null_replications: {<<: *replications, default: 20000}
        burn_in: {<<: *burn_in, default: 200}
  series:
    description: a list of files
    type: array
    default: []
    items:
      type: object
      x-shorthand: file
      properties:
        file: {description: the path of a file, type: string}
        name: {<<: *text, default: ""}
        columns: *texts
        log: *flag
        tests: *texts
        trend: *trend
        lags: {<<: *lags, default: aic}
        detrend: *detrend
        grid: *thresholds
        bootstrap: *flag
        start: {<<: *text, default: ""}
        end: {<<: *text, default: ""}
        frequency: {description: "monthly, quarterly or annual", enum: ["", monthly, quarterly, annual], default: ""}
        aggregate: {description: mean or last, enum: ["", mean, last], default: ""}
        sheet: {<<: *text, default: ""}
        decimal: {description: '"." or ","', enum: ["", ".", ","], default: ""}
        date_order: {description: dmy or mdy, enum: ["", dmy, mdy], default: ""}
