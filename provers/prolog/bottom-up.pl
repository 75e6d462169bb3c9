% Derives all the answers of some predicates, and stores them where Prolog can index any argument. A table that is
% still growing can only be scanned. This is semi-naive evaluation: each new answer is put through each rule once.

:- dynamic psoa_derived/1.

% call(Start, Atom) gives the answers that need no recursion, and call(Step, New, Atom) those that use the answer New.
:- meta_predicate psoa_derive(:).
psoa_derive(Stratum) :- psoa_derived(Stratum), !.
psoa_derive(Module:stratum(Start, Step)) :-
    trie_new(Seen),
    findall(Atom, ( call(Module:Start, Atom), trie_insert(Seen, Atom), assertz(Module:Atom) ), New),
    psoa_close(New, Module, Step, Seen),
    trie_destroy(Seen),
    assertz(psoa_derived(Module:stratum(Start, Step))).

psoa_close([], _, _, _) :- !.
psoa_close(Last, Module, Step, Seen) :-
    findall(Atom, psoa_next(Last, Module, Step, Seen, Atom), New),
    psoa_close(New, Module, Step, Seen).

psoa_next(Last, Module, Step, Seen, Atom) :-
    member(Used, Last),
    call(Module:Step, Used, Atom),
    trie_insert(Seen, Atom),
    assertz(Module:Atom).
