# PSOA RuleML presentation syntax, one top-level item at a time.
#
# Terminals are the token types of src/syntax/lexer.ts. The result is a shape (src/syntax/shape.ts): it points
# at tokens by index, so one parse serves every item with the same token types. Rules that words explain better
# than a list of expected tokens (what only `prove` reads, the implicit tuple first) are in src/syntax/build.ts.
@preprocessor module
# Makes each quoted word one token. The tokens themselves arrive at run time.
@lexer undefined

@{%
// Lists are linked, last element first: copying an array at each step would take quadratic time.
const first = ([last]) => ({ last, rest: null });
const append = ([rest, last]) => ({ last, rest });
const as = (type, fields) => (parts) => {
  const shape = { type, index: parts[0].index };
  for (const [field, place] of Object.entries(fields)) shape[field] = parts[place];
  return shape;
};
%}

Item -> "RuleML" "("                          {% as('open', {}) %}
      | "Assert" "("                          {% as('open', {}) %}
      | ")"                                   {% as('close', {}) %}
      | "Base" "(" Constant ")"               {% as('base', { iri: 2 }) %}
      | "Prefix" "(" Constant Constant ")"    {% as('prefix', { name: 2, iri: 3 }) %}
      | "Import" "(" Constant Constant:? ")"  {% as('import', { iri: 2, profile: 3 }) %}
      | "Query" "(" Rule ")"                  {% as('query', { formula: 2 }) %}
      | Rule                                  {% id %}

Rule -> Formula ":-" Formula                  {% as('implies', { conclusion: 0, condition: 2 }) %}
      | Formula                               {% id %}

Formula -> "And" "(" Formulas ")"             {% as('and', { formulas: 2 }) %}
      | "Or" "(" Formulas ")"                 {% as('or', { formulas: 2 }) %}
      | "Exists" Variables "(" Rule ")"       {% as('exists', { variables: 1, formula: 3 }) %}
      | "Forall" Variables "(" Rule ")"       {% as('forall', { variables: 1, formula: 3 }) %}
      | "Neg" "(" Rule ")"                    {% as('neg', { formula: 2 }) %}
      | "Naf" "(" Formula ")"                 {% as('naf', { formula: 2 }) %}
      | "Aggregate" "(" Term "=" Term Formula ")"
                                              {% as('aggregate', { result: 2, call: 4, formula: 5 }) %}
      | Applicable "{" Descriptors "}"        {% as('default', { op: 0, descriptors: 2 }) %}
      | Term "=" Term                         {% as('equal', { left: 0, right: 2 }) %}
      | Term "##" Term                        {% as('subclass', { left: 0, right: 2 }) %}
      | Term                                  {% id %}

Term -> Applicable                            {% id %}
      | Term "#" Applicable                   {% as('oidful', { oid: 0, typed: 2 }) %}
      | "embed" Applicable                    {% as('embedded', { typed: 1 }) %}

Applicable -> Constant                        {% id %}
      | Constant "^^" Constant                {% as('literal', { datatype: 2 }) %}
      | Variable                              {% id %}
      | Applicable "(" Descriptors ")"        {% as('application', { op: 0, descriptors: 2 }) %}
      | "External" "(" Applicable ")"         {% as('external', { call: 2 }) %}

Descriptor -> Term                            {% id %}
      | "[" Terms "]"                         {% as('tuple', { terms: 1 }) %}
      | Term "->" Term                        {% as('slot', { name: 0, arrow: 1, filler: 2 }) %}

Constant -> "constant"                        {% as('constant', {}) %}
Variable -> "variable"                        {% as('variable', {}) %}

Variables   -> Variable {% first %}   | Variables Variable     {% append %}
Formulas    -> null {% () => null %}  | Formulas Rule          {% append %}
Descriptors -> null {% () => null %}  | Descriptors Descriptor {% append %}
Terms       -> null {% () => null %}  | Terms Term             {% append %}
