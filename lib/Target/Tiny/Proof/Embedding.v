(** * Finding the reducer within a table

    States are merged and numbered differently in each machine. A search pairs
    each role with the state that plays it, and only its result is checked. *)

From Coq Require Import List NArith Bool.
From Tiny Require Import Definitions Runs Rules Simulator.
Import ListNotations.

Scheme Boolean Equality for role.

Lemma role_beq_sound a : forall b, role_beq a b = true -> a = b.
Proof.
  assert (absurd : forall x y : role, false = true -> x = y) by discriminate.
  induction a; intros b; case b; try exact (absurd _ _); try reflexivity;
    try (intros; now apply absurd).
  - intros d' ? [? ?]%andb_prop. destruct d, d'; try discriminate; f_equal; auto.
  - intros s' d' ? [? [? ?]%andb_prop]%andb_prop.
    destruct s, s', d, d'; try discriminate; f_equal; auto.
Qed.

Definition cast := list (role * N).

Definition plays (players : cast) r q :=
  existsb (fun '(r', q') => if N.eqb q q' then role_beq r r' else false) players.

Lemma plays_in players r q : plays players r q = true -> In (r, q) players.
Proof.
  intros ([r' q'] & ? & Same)%existsb_exists.
  destruct (N.eqb_spec q q'); [|discriminate]. apply role_beq_sound in Same. now subst.
Qed.

Section Embedding.
Variables (weak : bool) (M : machine N).

Fixpoint search fuel (todo found : cast) :=
  match fuel, todo with
  | S fuel, (r, q) :: todo =>
      let next s := match reducer weak r s, M q s with
                    | Some (_, _, r'), Some (_, _, q') => [(r', q')]
                    | _, _ => []
                    end in
      if plays found r q then search fuel todo found
      else search fuel (next _0 ++ next _1 ++ todo) ((r, q) :: found)
  | _, _ => found
  end.

Definition players_from entry := search 200 [(push_index, entry)] [].

(** Where the reducer has no rule, the table may do anything, unless it is done. *)
Definition agrees players r q s :=
  match reducer weak r s, M q s with
  | Some (w, d, r'), Some (w', d', q') =>
      if symbol_eq_dec w w' then if move_eq_dec d d' then plays players r' q' else false else false
  | Some _, None => false
  | None, Some _ => negb (role_beq r done)
  | None, None => true
  end.

Definition all_agree players :=
  forallb (fun '(r, q) => agrees players r q _0 && agrees players r q _1) players.

Definition is_reducer players entry := plays players push_index entry && all_agree players.

Definition played_by (q : N) (c : configuration role) :=
  At q (on_left _ c) (scanned _ c) (on_right _ c).

Variable players : cast.
Hypothesis Agree : all_agree players = true.

Lemma step_agrees c q : plays players (current _ c) q = true ->
  match step (reducer weak) c with
  | Some c' => exists q', plays players (current _ c') q' = true /\
                          step M (played_by q c) = Some (played_by q' c')
  | None => finished c -> step M (played_by q c) = None
  end.
Proof.
  destruct c as [r l s r']. intros Plays%plays_in.
  apply (proj1 (forallb_forall _ _) Agree), andb_prop in Plays. cbn [current] in Plays.
  assert (H : agrees players r q s = true) by now destruct s. clear Plays.
  unfold agrees in H. unfold finished, played_by. cbn [step current on_left scanned on_right].
  destruct (reducer weak r s) as [[[w d] next]|], (M q s) as [[[w' d'] next']|]; try easy.
  - destruct (symbol_eq_dec w w'), (move_eq_dec d d'); try discriminate. subst. destruct d'; eauto.
  - now intros ->.
Qed.

Lemma table_halts n c : leads (reducer weak) finished n c -> forall q,
  plays players (current _ c) q = true -> leads M (fun c => step M c = None) n (played_by q c).
Proof.
  induction 1 as [c Done|n c c' Step _ IH]; intros q Plays; apply step_agrees in Plays.
  - apply leads_now. destruct c. unfold finished in Done. cbn in Done. subst. now apply Plays.
  - rewrite Step in Plays. destruct Plays as (q' & ? & ?). eauto using leads_later.
Qed.

Lemma reducer_halts n : forall c q, halts_after M n (played_by q c) ->
  plays players (current _ c) q = true -> exists k, halts_after (reducer weak) k c.
Proof.
  induction n as [|n IH]; intros c q Halts Plays; apply step_agrees in Plays;
    (destruct (step (reducer weak) c) as [c'|] eqn:Step; [|eauto using halts_now]);
    destruct Plays as (q' & ? & ?); inversion Halts; subst; [congruence|].
  destruct (IH c' q'); [congruence | assumption | eauto using halts_later].
Qed.
End Embedding.
