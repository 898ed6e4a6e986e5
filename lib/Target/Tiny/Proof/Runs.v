(** * Reasoning about runs, of any machine *)

From Coq Require Import List Lia.
From Tiny Require Import Definitions.
Import ListNotations.

Infix ":::" := Cell (at level 60, right associativity).

Lemma blanks_unfold : blanks = _0 ::: blanks.
Proof. change (blanks = first blanks ::: rest blanks). now destruct blanks. Qed.

(** The head has just moved in direction d, onto the first cell ahead. *)
Definition facing {state} d (q : state) behind ahead :=
  match d with
  | L => At q (rest ahead) (first ahead) behind
  | R => At q behind (first ahead) (rest ahead)
  end.
Arguments facing : simpl never.

Definition opposite d := match d with L => R | R => L end.

(** The run from c comes to a configuration in P, after at least n steps. *)
Inductive leads {state} (M : machine state) (P : configuration state -> Prop)
    : nat -> configuration state -> Prop :=
| leads_now c : P c -> leads M P 0 c
| leads_later n c c' : step M c = Some c' -> leads M P (pred n) c' -> leads M P n c.

Section Runs.
Context {state : Type} (M : machine state).

Lemma leads_fewer P n c : leads M P n c -> forall m, m <= n -> leads M P m c.
Proof.
  induction 1 as [|? ? ? ? ? IH]; intros m Hm.
  - inversion Hm. now constructor.
  - eapply leads_later, IH; [eassumption | lia].
Qed.

Lemma leads_then P Q m n c :
  leads M P m c -> (forall c', P c' -> leads M Q (n - m) c') -> leads M Q n c.
Proof.
  intros H. revert n. induction H as [|? ? ? ? ? IH]; intros k Next.
  - eapply leads_fewer; [auto | lia].
  - eapply leads_later, IH; [eassumption|]. intros. eapply leads_fewer; [auto | lia].
Qed.

Lemma leads_through c' Q m n c : leads M (eq c') m c -> leads M Q (n - m) c' -> leads M Q n c.
Proof. intros H ?. apply (leads_then _ _ _ _ _ H). now intros ? <-. Qed.

Lemma leads_to_halt P n c : leads M P n c -> (forall c', P c' -> step M c' = None) ->
  exists k, n <= k /\ halts_after M k c.
Proof.
  intros H Stops. induction H as [|? ? ? ? ? (k & ? & ?)].
  - exists 0. auto using halts_now.
  - exists (S k). split; [lia | eauto using halts_later].
Qed.

(** A run that halts still halts from any later point, and sooner. *)
Lemma halts_later_on P n c : leads M P n c -> forall k, halts_after M k c ->
  exists c' k', P c' /\ k' + n <= k /\ halts_after M k' c'.
Proof.
  induction 1 as [c|n c c1 Step ? IH]; intros k Halts.
  - exists c, k. repeat split; auto. lia.
  - inversion Halts as [|k1 ? c2]; subst; [congruence|].
    destruct (IH k1) as (c' & k' & ? & ? & ?); [congruence|].
    exists c', k'. repeat split; auto. lia.
Qed.

Lemma go_on d q s w next P n behind ahead : M q s = Some (w, d, next) ->
  leads M P (pred n) (facing d next (w ::: behind) ahead) ->
  leads M P n (facing d q behind (s ::: ahead)).
Proof. intros H. apply leads_later. destruct d; unfold facing; cbn; now rewrite H. Qed.

Lemma turn_back d q s w next P n behind ahead : M q s = Some (w, opposite d, next) ->
  leads M P (pred n) (facing (opposite d) next (w ::: ahead) behind) ->
  leads M P n (facing d q behind (s ::: ahead)).
Proof. intros H. apply leads_later. destruct d; unfold facing; cbn; now rewrite H. Qed.
End Runs.

(** The bits of u, each after a clear mark cell, and then the cells c. *)
Fixpoint unmarked u c := match u with [] => c | b :: u => _1 ::: b ::: unmarked u c end.
(** The same bits, seen from the other end by a head that has passed them. *)
Fixpoint passed u c := match u with [] => c | b :: u => passed u (b ::: _1 ::: c) end.

Lemma unmarked_app u v c : unmarked (u ++ v) c = unmarked u (unmarked v c).
Proof. induction u; cbn; congruence. Qed.
