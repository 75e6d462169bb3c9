% Control for translated PSOA programs: negation, and goals that wait for their inputs.

:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(varnumbers)).
% Only once the program is loaded, since the check makes loading a long clause quadratic.
:- initialization(set_prolog_flag(occurs_check, true)).
:- set_prolog_flag(optimise_unify, false).
:- style_check(-no_effect).
:- dynamic psoa_cut_off/0, psoa_found/1.
:- meta_predicate psoa_naf(0), psoa_library(0, +), psoa_when_ready(:).

% Tabled negation wants a ground goal. Numbering the variables makes one that means "for no value".
% Once a search has been cut off, a missing answer shows nothing.
psoa_naf(Goal) :-
    copy_term(Goal, Numbered),
    numbervars(Numbered, 0, _),
    \+ psoa_found(Numbered),
    tnot(psoa_holds(Numbered)),
    \+ psoa_cut_off.

% A goal that was found in a search that was cut off is noted, so that the next search need not repeat that.
:- table psoa_holds/1.
psoa_holds(Numbered) :-
    varnumbers(Numbered, Goal),
    call(Goal),
    ( psoa_cut_off, \+ psoa_found(Numbered) -> assertz(psoa_found(Numbered)) ; true ).

% A predicate variable stands for a library predicate only where it, the OID or the inputs are given.
psoa_given(Options) :- member(Terms, Options), ground(Terms), !.

% A built-in inside a bundled library is reported at the user's call of the library.
psoa_library(Goal, Place) :-
    nb_setval(psoa_caller, Place),
    call(Goal).

% Runs goal(Kind, Inputs, Goal) terms in order, but each waits until its Inputs are ground. A Naf, or a placed goal,
% which leads to one, also waits for the earlier goals that it shares a variable with.
psoa_when_ready(_:[]).
psoa_when_ready(Module:[First|Others]) :-
    psoa_pick([First|Others], [], [], Goal, Rest),
    call(Module:Goal),
    psoa_when_ready(Module:Rest).

% Passed holds the goals that wait, last first, and Pending those of them that can bind a variable.
psoa_pick([], Passed, _, Goal, Rest) :-
    reverse(Passed, Goals),
    (   select(goal(Kind, _, Goal), Goals, Rest), memberchk(Kind, [plain, placed, held])
    ->  true
    ;   Goals = [goal(_, _, Goal)|Rest]
    ).
psoa_pick([goal(Kind, Inputs, Next)|Later], Passed, Pending, Goal, Rest) :-
    (   ground(Inputs), \+ ( memberchk(Kind, [naf, placed, held]), psoa_share(Pending, Next) )
    ->  Goal = Next,
        foldl(psoa_push, Passed, Later, Rest)
    ;   Kind == naf
    ->  % It is read at its place, so it must not see what only later goals bind.
        term_variables(Pending, Awaited),
        copy_term(Awaited-Next, Awaited-Here),
        psoa_pick(Later, [goal(naf, [], Here)|Passed], Pending, Goal, Rest)
    ;   Kind == placed, ground(Inputs)
    ->  % Nor must a goal that leads to one. What it binds is compared afterwards.
        term_variables(Pending, Awaited),
        copy_term(Awaited-Next, Awaited-Here),
        psoa_pick(Later, [goal(held, [], (Here, Here = Next))|Passed], [Next|Pending], Goal, Rest)
    ;   psoa_pick(Later, [goal(Kind, Inputs, Next)|Passed], [Next|Pending], Goal, Rest)
    ).

psoa_push(Goal, Goals, [Goal|Goals]).

psoa_share(A, B) :-
    term_variables(A, InA),
    term_variables(B, InB),
    member(X, InA),
    member(Y, InB),
    X == Y.
