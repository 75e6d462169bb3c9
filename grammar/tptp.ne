# One annotated formula of TPTP, as it stands in a TSTP derivation or a finite model: `fof(name, role, formula, source).`
#
# Terminals are the token types of src/targets/tstp.ts. Formulas, types and annotations share one tree, `{ head, parts }`,
# because each is a term with operators. TPTP has brackets wherever two binary connectives meet, so they need no ranks.
@preprocessor module
@lexer undefined

@{%
const node = (head, parts = []) => ({ head, parts });
// Lists are linked, last element first: copying an array at each step would take quadratic time.
const toArray = (list) => {
  const array = [];
  for (let cell = list; cell; cell = cell.rest) array.push(cell.last);
  return array.reverse();
};
%}

Statement -> "word" "(" Expressions ")" "."   {% ([language, , parts]) => node(language.text, toArray(parts)) %}

Expression -> Unit                            {% id %}
      | Chain                                 {% ([{ head, list }]) => node(head, toArray(list)) %}

Chain -> Unit Binary Unit                     {% ([first, { text }, last]) => ({ head: text, list: { last, rest: { last: first } } }) %}
      | Chain Binary Unit                     {% ([{ head, list }, , last]) => ({ head, list: { last, rest: list } }) %}

Unit -> Term                                  {% id %}
      | Term "equality" Term                  {% ([left, { text }, right]) => node(text, [left, right]) %}
      | "~" Unit                              {% ([, unit]) => node('~', [unit]) %}
      | "quantifier" List ":" Unit            {% ([{ text }, variables, , unit]) => node(text, [variables, unit]) %}

Term -> "word"                                {% ([{ text }]) => node(text) %}
      | "word" "(" Expressions ")"            {% ([{ text }, , args]) => node(text, toArray(args)) %}
      | "(" Expression ")"                    {% ([, inner]) => inner %}
      | List                                  {% id %}

List -> "[" Expressions:? "]"                 {% ([, items]) => node('[]', toArray(items)) %}

Binary -> "connective" {% id %} | ":" {% id %}

Expressions -> Expression                     {% ([last]) => ({ last }) %}
      | Expressions "," Expression            {% ([rest, , last]) => ({ last, rest }) %}
