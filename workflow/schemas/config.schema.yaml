# Each description is what an error message gives as allowed. The papers' names, and the keys and
# defaults of their sections, are added from the papers' modules. Any other key is rejected.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
properties:
  scale:
    description: a number above 0, such as 0.02 for a quick look or 1 for the papers' own counts
    type: number
    exclusiveMinimum: 0
    default: 1
  papers:
    description: a list of papers
    type: array
    minItems: 1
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

# What the keys of a paper's sections may hold. A process checks its own parameters further.
$defs:
  replications:
    description: a whole number, 1 or more
    type: integer
    minimum: 1
  burn_in:
    description: a whole number, 0 or more
    type: integer
    minimum: 0
  T:
    description: a whole number, 20 or more
    type: integer
    minimum: 20
  parameter:
    description: a finite number
    type: number
  grid:
    description: a list of one or more different values
    type: array
    minItems: 1
    uniqueItems: true
