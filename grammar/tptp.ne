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

Statement -> "word" "(" Expressions ")" "."   {% ([language, , parts]) => node(language.word, toArray(parts)) %}

Expression -> Unit                            {% id %}
      | Chain                                 {% ([{ head, list }]) => node(head, toArray(list)) %}

Chain -> Unit Binary Unit                     {% ([first, { word }, last]) => ({ head: word, list: { last, rest: { last: first } } }) %}
      | Chain Binary Unit                     {% ([{ head, list }, , last]) => ({ head, list: { last, rest: list } }) %}

Unit -> Term                                  {% id %}
      | Term "equality" Term                  {% ([left, { word }, right]) => node(word, [left, right]) %}
      | "~" Unit                              {% ([, unit]) => node('~', [unit]) %}
      | "quantifier" List ":" Unit            {% ([{ word }, variables, , unit]) => node(word, [variables, unit]) %}

Term -> "word"                                {% ([{ word }]) => node(word) %}
      | "word" "(" Expressions ")"            {% ([{ word }, , args]) => node(word, toArray(args)) %}
      | "(" Expression ")"                    {% ([, inner]) => inner %}
      | List                                  {% id %}

List -> "[" Expressions:? "]"                 {% ([, items]) => node('[]', toArray(items)) %}

Binary -> "connective" {% id %} | ":" {% id %}

Expressions -> Expression                     {% ([last]) => ({ last }) %}
      | Expressions "," Expression            {% ([rest, , last]) => ({ last, rest }) %}
