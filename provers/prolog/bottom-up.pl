% Derives all the answers of some predicates, and stores them where Prolog can index any argument. A table that is
% still growing can only be scanned. This is semi-naive evaluation: each new answer is put through each rule once.

:- dynamic psoa_derived/1, psoa_stored/1.

% The answers outlive the query, under names that tell their clauses.
psoa_store(Predicate) :-
    (   psoa_stored(Predicate)
    ->  true
    ;   dynamic(user:Predicate),
        assertz(psoa_stored(Predicate))
    ).

psoa_forget_derived :-
    forall(retract(psoa_stored(Name/Arity)), ( functor(Atom, Name, Arity), retractall(Atom) )),
    retractall(psoa_derived(_)),
    flag(psoa_kept, _, 0).

% The stratum is Name(Start, Step).
% call(Start, Atom) gives the answers that need no recursion, and call(Step, New, Atom) those that use the answer New.
:- meta_predicate psoa_derive(:).
psoa_derive(_:Stratum) :- functor(Stratum, Name, _), psoa_derived(Name), !.
psoa_derive(Module:Stratum) :-
    Stratum =.. [Name, Start, Step],
    trie_new(Seen),
    findall(Atom, ( call(Module:Start, Atom), trie_insert(Seen, Atom), assertz(Atom) ), New),
    psoa_close(New, Module, Step, Seen),
    trie_destroy(Seen),
    assertz(psoa_derived(Name)).

psoa_close([], _, _, _) :- !.
psoa_close(Last, Module, Step, Seen) :-
    findall(Atom, psoa_next(Last, Module, Step, Seen, Atom), New),
    psoa_close(New, Module, Step, Seen).

psoa_next(Last, Module, Step, Seen, Atom) :-
    member(Used, Last),
    call(Module:Step, Used, Atom),
    trie_insert(Seen, Atom),
    assertz(Atom).
