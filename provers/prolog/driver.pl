% Runs one query for src/engines/prolog.ts. Each line of output is a word, a space and a JSON term.

% An error while loading would lose clauses, so it must not pass for a "No".
:- multifile user:message_hook/3.
user:message_hook(Message, error, _) :- psoa_report(Message).

:- dynamic psoa_outside_domain/2.
psoa_outside_domain(Place, Inputs) :-
    asserta((psoa_outside_domain(Place, _) :- !)),
    Call =.. [Place|Inputs],
    psoa_say(domain, Call).

psoa_run(Goal) :-
    trie_new(Seen),
    catch(psoa_deepen(Goal, Seen, 512), Error, psoa_report(Error)).

% A table gives no answer before it is complete. So rules that could fire for ever have a budget of steps, which
% grows until a run stays within it. It need not grow while runs find Naf goals, which the next is spared.
psoa_deepen(Goal, Seen, Budget) :-
    nb_setval(psoa_budget, Budget),
    predicate_property(psoa_found(_), number_of_clauses(Found)),
    forall(call_delays(Goal, Delays), psoa_answer(Goal, Delays, Seen)),
    (   retract(psoa_cut_off)
    ->  abolish_all_tables,
        forall(( current_flag(Counter), integer(Counter) ), flag(Counter, _, 0)),
        retractall(psoa_spare(_, _, _)),
        ( predicate_property(psoa_found(_), number_of_clauses(Found)) -> Next is Budget * 6 ; Next = Budget ),
        psoa_deepen(Goal, Seen, Next)
    ;   psoa_say(done, done)
    ).

% A rule's calls and its answers are counted apart.
psoa_enter(Rule, Rule-Call) :-
    ( psoa_within_budget(Rule, Call) -> true ; psoa_cut ).

% Once the rule's answers are spent, each call still has a few of its own. Else a call would get none that waits for
% an endless one.
:- dynamic psoa_spare/3.
psoa_leave(Rule-Call) :-
    Answers is -Rule,
    (   psoa_within_budget(Answers, _)
    ->  true
    ;   ( retract(psoa_spare(Call, Rule, Used)) -> true ; Used = 0 ),
        More is Used + 1,
        assertz(psoa_spare(Call, Rule, More)),
        nb_getval(psoa_budget, Budget),
        ( Used * Used < Budget -> true ; psoa_cut )
    ).

psoa_within_budget(Counter, Steps) :-
    flag(Counter, Steps, Steps + 1),
    nb_getval(psoa_budget, Budget),
    Steps < Budget.

psoa_cut :-
    \+ psoa_cut_off,
    assertz(psoa_cut_off),
    fail.

psoa_answer(Goal, Delays, Seen) :-
    ( Delays == true -> Word = answer ; Word = undefined ),
    ( trie_insert(Seen, Word-Goal) -> psoa_say(Word, Goal) ; true ).

psoa_report(psoa_unbound(Place)) :- !, psoa_say(unbound, Place).
psoa_report(psoa_unsupported(Why)) :- !, psoa_say(unsupported, Why).
psoa_report(error(resource_error(What), _)) :- !, term_to_atom(What, Name), psoa_say(resource, Name).
psoa_report(Error) :- format(atom(Text), '~W', [Error, [max_depth(8), quoted(true)]]), psoa_say(error, Text).

psoa_say(Word, Term) :-
    \+ \+ ( numbervars(Term, 0, _), format('~w ', [Word]), psoa_json(Term), nl ),
    flush_output.

psoa_json('$VAR'(N)) :- !, write(N).
psoa_json(X) :- integer(X), !, format('{"integer":"~d"}', [X]).
psoa_json(X) :- float(X), !, format('{"double":"~17e"}', [X]).
psoa_json(X) :- string(X), !, write('{"string":'), psoa_json_text(X), write('}').
psoa_json(X) :- atom(X), !, psoa_json_text(X).
psoa_json(X) :-
    X =.. [Name|Args],
    write('['),
    psoa_json_text(Name),
    forall(member(Arg, Args), ( write(','), psoa_json(Arg) )),
    write(']').

psoa_json_text(Text) :- atom_codes(Text, Codes), write('"'), psoa_json_codes(Codes), write('"').

psoa_json_codes([]).
psoa_json_codes([Code|Codes]) :-
    (   Code >= 32, Code < 127, Code =\= 34, Code =\= 92
    ->  put_code(Code)
    ;   Code > 0xffff
    ->  High is 0xd7c0 + (Code >> 10), Low is 0xdc00 + (Code /\ 0x3ff),
        psoa_json_codes([High, Low])
    ;   format(atom(Digits), '~`0t~16r~4|', [Code]),
        format('\\u~w', [Digits])
    ),
    psoa_json_codes(Codes).
