(** * The theorems, for any table that passes three checks by computation *)

From Coq Require Import List NArith Lia.
From Tiny Require Import Definitions Substitution Evaluation Runs Rules History Marks Copy Reducer.
From Tiny Require Import Simulator Embedding.
Import ListNotations.

(** The head has come from the right onto the first bit of t. *)
Definition holding t entry :=
  Snapshot L entry [] (tl (flat_map (fun b => [_1; b]) (spell t []))).

(** The table writes the closed term t in [setup] steps, and enters a reducer at [entry]. *)
Definition passes_checks weak T entry setup t :=
  closed_under 0 t = true /\
  simulate T entry setup (2 * length (spell t [])) = tidy (holding t entry) /\
  is_reducer weak (rules_of T) (players_from weak (rules_of T) entry) entry = true.

(** Leaves the computing to the kernel, so that it is done once. *)
Ltac by_computation :=
  split; [|split]; match goal with |- _ = ?wanted => vm_cast_no_check (eq_refl wanted) end.

Definition reducer_start t := facing L push_index blanks (unread (spell t [])).

Lemma shown_holding t entry : shown (holding t entry) = played_by entry (reducer_start t).
Proof.
  enough (E : cells_of (ahead (holding t entry)) = unread (spell t []))
    by (unfold shown; now rewrite E).
  cbn. destruct (spell t []) as [|b w]; cbn; auto. f_equal. induction w; cbn; congruence.
Qed.

Lemma reducer_begins weak t : leads (reducer weak) (begins weak t []) 0 (reducer_start t).
Proof.
  assert (Two : forall w, exists b w', spell t w = _1 :: b :: w').
  { induction t as [[]| |]; cbn; eauto. }
  unfold begins, reducer_start. cbn [bits].
  destruct (Two []) as (b & w & ->). cbn [unread unmarked].
  do 2 run_once. apply leads_now. left. unfold before_lookup. now rewrite <- !blanks_unfold.
Qed.

Section Checked.
Variables (weak : bool) (T : table) (entry setup : N) (t : term).
Hypothesis Checks : passes_checks weak T entry setup t.

Lemma checked : closed t [] /\
  leads (rules_of T) (eq (played_by entry (reducer_start t))) 0 (At 0%N blanks _0 blanks) /\
  exists players,
    plays players push_index entry = true /\ all_agree weak (rules_of T) players = true.
Proof.
  destruct Checks as (Closed & Writes & Contains).
  revert Contains. generalize (players_from weak (rules_of T) entry). intros players Contains.
  split; [now apply closed_program | split].
  - rewrite <- shown_holding, <- shown_tidy, <- Writes. apply simulate_sound.
  - exists players. apply andb_prop, Contains.
Qed.

Lemma halts_if_evaluates n : evaluates weak n (erase t) [] ->
  exists steps, (if weak then 0 else n) <= steps /\ halts_in T steps.
Proof.
  intros Evaluates. destruct checked as (Closed & Writes & players & Plays & Agree).
  apply leads_to_halt with (P := fun c => step (rules_of T) c = None); auto.
  apply (leads_through _ _ _ _ _ _ Writes), (table_halts _ _ _ Agree); auto.
  apply (leads_then _ _ _ _ _ _ (reducer_begins weak t)). intros c Begins.
  eapply leads_fewer; [now apply (evaluation_finishes _ _ _ _ Evaluates t []) | destruct weak; lia].
Qed.

Theorem halts_iff_form : halts T <-> has (form weak) t.
Proof.
  split.
  - intros [n Halts]. destruct checked as (Closed & Writes & players & Plays & Agree).
    destruct (halts_later_on _ _ _ _ Writes _ Halts) as (? & n1 & <- & _ & Halts1).
    destruct (reducer_halts _ _ _ Agree _ _ _ Halts1 Plays) as (n2 & Halts2).
    destruct (halts_later_on _ _ _ _ (reducer_begins weak t) _ Halts2)
      as (c & n3 & Begins & _ & Halts3).
    now apply (evaluates_has weak 0 (erase t) []) with (s := []);
      [apply (halting_evaluates _ _ _ _ _ Halts3 Begins) | ..].
  - intros (n & _ & Halts)%has_evaluates%halts_if_evaluates. now exists n.
Qed.
End Checked.

Theorem counts_numeral T entry setup t tally :
  passes_checks false T entry setup (App t tally) -> is_tally tally = true ->
  (halts T <-> has head_normal_form (App t tally)) /\
  (forall n, beta_equal t (numeral n) -> exists steps, n <= steps /\ halts_in T steps).
Proof.
  intros Checks Tally. split; [exact (halts_iff_form _ _ _ _ _ Checks)|].
  intros n Equal. now apply (halts_if_evaluates _ _ _ _ _ Checks), numeral_evaluates.
Qed.
