(** * The reducer halts exactly when evaluation ends

    Pushing an argument and passing a lambda do not change the bits. Entering a
    variable is one round of the reducer. *)

From Coq Require Import List Lia Wf_nat.
From Tiny Require Import Definitions Substitution Evaluation Runs Rules History Marks Copy Walks.
Import ListNotations.

(** The reducer begins a round on the term t and the history h. The weak one
    checks the lambdas first, except in its first round. *)
Definition begins weak t h c :=
  c = before_lookup (spell t (bits h)) \/ c = after_copy weak (spell t (bits h)).

(** Whether the weak head normal form is yet to come, if that is the aim. *)
Definition goes_on weak h := weak = true -> starved h = 0.

(** ** One round *)

Lemma enters weak k h t e c : environment h k = Closure t e -> goes_on weak h ->
  begins weak (Var k) h c -> leads (reducer weak) (begins weak t (Entered k :: h)) 1 c.
Proof.
  intros Bound Fed Begins. pose proof (looks_up weak k h) as Lookup. rewrite Bound in Lookup.
  apply leads_through with (before_lookup (spell (Var k) (bits h))) 0.
  - destruct weak, Begins as [-> | ->]; try now apply leads_now.
    pose proof (checks_lambdas k h) as Check. now rewrite Fed in Check.
  - apply (leads_through _ _ _ _ _ _ Lookup), leads_now. now right.
Qed.

Lemma stops_at_free weak k h c : environment h k = Free -> goes_on weak h ->
  begins weak (Var k) h c -> weak = false /\ leads (reducer weak) finished (length h) c.
Proof.
  intros Bound Fed Begins. destruct weak.
  { destruct (free_is_starved h (Binder k) []); auto. }
  split; auto. pose proof (looks_up false k h) as Lookup. rewrite Bound in Lookup.
  destruct Begins as [-> | ->]; apply (leads_then _ _ _ _ _ _ Lookup); intros;
    rewrite PeanoNat.Nat.sub_diag; eauto using head_falls_off.
Qed.

Lemma check_stops t : forall h, starved h > 0 ->
  leads (reducer true) finished 0 (before_switch _0 (spell t (bits h))).
Proof.
  induction t as [k|b IH|a IH b _]; intros h Starved.
  - pose proof (checks_lambdas k h) as Check. destruct (starved h); [lia | exact Check].
  - apply (IH (Passed :: h)). cbn [starved]. lia.
  - now apply (IH (Pushed b :: h)).
Qed.

Lemma stops_when_starved t : forall h c, starved h > 0 -> closed t h ->
  begins true t h c -> leads (reducer true) finished 0 c.
Proof.
  induction t as [k|b IH|a IH b _]; intros h c Starved Closed Begins.
  - destruct Begins as [-> | ->]; [|now apply check_stops].
    apply closed_var in Closed. pose proof (looks_up true k h) as Lookup.
    destruct (environment h k) as [| |t e]; [easy | ..]; apply (leads_then _ _ _ _ _ _ Lookup).
    + intros c (ms & W & Top). apply weak_falls_off in W; auto. destruct ms; auto.
      now apply (leads_through _ _ _ _ _ _ W), check_stops.
    + intros c <-. now apply (check_stops t (Entered k :: h)).
  - apply (IH (Passed :: h)); auto using closed_lam. cbn [starved]. lia.
  - apply (IH (Pushed b :: h)); auto using closed_app.
Qed.

(** ** The term that a state of Krivine's machine stands for *)

Fixpoint term_of v :=
  match v with Closure t e => substitute (fun k => term_of (e k)) t | _ => free end.

Notation focus t h := (term_of (Closure t (environment h))).
Notation arguments h := (map term_of (stack h)).

Lemma focus_passed b h :
  focus b (Passed :: h) =
  instantiate (substitute (lift (fun k => term_of (environment h k))) b) (hd free (arguments h)).
Proof.
  rewrite instantiate_lifted. apply substitute_same. intros []; cbn; auto. now destruct (stack h).
Qed.

Lemma arguments_passed h : arguments (Passed :: h) = tl (arguments h).
Proof. cbn. now destruct (stack h). Qed.

Lemma goes_on_passed weak h :
  goes_on weak h -> (weak = true -> arguments h <> []) -> goes_on weak (Passed :: h).
Proof.
  intros Fed More W. cbn. rewrite Fed by auto. destruct (stack h); [now destruct More | auto].
Qed.

(** ** If the reducer halts, evaluation ends *)

Theorem halting_evaluates weak steps : forall t h c,
  halts_after (reducer weak) steps c -> begins weak t h c -> closed t h -> goes_on weak h ->
  evaluates weak 0 (focus t h) (arguments h).
Proof.
  induction steps as [steps Sooner] using lt_wf_ind.
  induction t as [k|b IH|a IH b _]; intros h c Halts Begins Closed Fed.
  - apply closed_var in Closed. cbn.
    destruct (environment h k) as [| |t e] eqn:Bound; [easy | apply evaluates_var |].
    destruct (halts_later_on _ _ _ _ (enters _ _ _ _ _ _ Bound Fed Begins) _ Halts)
      as (c' & fewer & Begins' & ? & Halts').
    specialize (Sooner fewer ltac:(lia) _ _ _ Halts' Begins' Closed Fed).
    cbn in Sooner. now rewrite Bound in Sooner.
  - assert (weak = true /\ arguments h = [] \/ (weak = true -> arguments h <> []))
      as [[? ->] | More] by (destruct weak, (arguments h); auto; now right).
    + now apply evaluates_weak.
    + apply evaluates_lam; auto. fold substitute. rewrite <- focus_passed, <- arguments_passed.
      apply (IH _ c); auto using closed_lam, goes_on_passed.
  - apply evaluates_app, (IH (Pushed b :: h) c); auto using closed_app.
Qed.

(** ** If evaluation ends, the reducer halts *)

(** The last lookup of the head reducer takes a step for each event, at least. *)
Definition finishes (weak : bool) n t h := forall c,
  begins weak t h c -> closed t h -> goes_on weak h ->
  leads (reducer weak) finished (if weak then 0 else n + length h) c.

Lemma finishes_before weak m n t u x h :
  finishes weak m u (x :: h) -> spell u (bits (x :: h)) = spell t (bits h) -> n <= S m ->
  (closed t h -> closed u (x :: h)) -> (goes_on weak h -> goes_on weak (x :: h)) ->
  finishes weak n t h.
Proof.
  unfold finishes, begins. intros Finishes <- **.
  eapply leads_fewer; [apply Finishes; auto | destruct weak; cbn; lia].
Qed.

(** Entering a variable changes neither term nor stack, and leads to an older
    closure, so it cannot go on for ever. *)
Lemma finishes_by_entering weak n u s :
  (forall t h, focus t h = u -> arguments h = s ->
     match t with Var k => environment h k = Free | _ => True end -> finishes weak n t h) ->
  forall t h, focus t h = u -> arguments h = s -> finishes weak n t h.
Proof.
  intros Direct.
  enough (Any : forall v t h, v = Closure t (environment h) -> term_of v = u ->
                              arguments h = s -> finishes weak n t h) by eauto.
  induction v as [| |t0 e IH]; intros t h [= -> ->] Focus Arguments.
  destruct t as [k| |]; auto. specialize (IH k). cbn in Focus.
  intros c Begins Closed Fed. pose proof (closed_var _ _ Closed) as Next.
  destruct (environment h k) as [| |t e] eqn:Bound; [easy | |].
  - apply (Direct (Var k)); auto. cbn. now rewrite Bound.
  - apply (leads_then _ _ _ _ _ _ (enters _ _ _ _ _ _ Bound Fed Begins)). intros c' Begins'.
    eapply leads_fewer; [apply (IH t (Entered k :: h)); auto | destruct weak; cbn; lia].
    cbn. now rewrite Bound.
Qed.

Theorem evaluation_finishes weak n u s : evaluates weak n u s ->
  forall t h, focus t h = u -> arguments h = s -> finishes weak n t h.
Proof.
  induction 1 as [|n ? ? ? ? IH|n ? ? More ? IH|? ->]; apply finishes_by_entering;
    intros [j|t|t t'] h Focus Arguments Head; cbn in Focus; rewrite ?Head in Focus;
    inversion Focus; subst.
  - intros c Begins _ Fed. now destruct (stops_at_free _ _ _ _ Head Fed Begins) as [-> ?].
  - apply (finishes_before _ n _ _ t (Pushed t')); auto using closed_app.
  - apply (finishes_before _ (pred n) _ _ t Passed);
      auto using closed_lam, goes_on_passed, focus_passed, arguments_passed. lia.
  - intros c Begins Closed _. apply (stops_when_starved t (Passed :: h)); auto using closed_lam.
    cbn. destruct (stack h); [cbn; lia | discriminate].
Qed.
