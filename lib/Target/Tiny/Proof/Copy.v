(** * Appending the argument that a lookup has found *)

From Coq Require Import List.
From Tiny Require Import Definitions Runs Rules History Marks Tokens.
Import ListNotations.

(** The bits w are on the tape, and the reducer is about to look up their head
    variable, whose first 1 it has marked. *)
Definition before_lookup w := facing L push_index (_0 ::: _1 ::: bottom _0) (unread (tl w)).
(** It is about to turn the flag over, and start the other kind of walk. *)
Definition before_switch flag w := facing R weak_seek_top (unread w) (bottom flag).

Definition after_copy (weak : bool) w := if weak then before_switch _0 w else before_lookup w.

(** Of the tape's right end, a copy needs only to see that it is blank. *)
Lemma bottom_unfold : bottom _0 = _0 ::: _0 ::: bottom _0.
Proof. now rewrite <- !blanks_unfold. Qed.

(** The bits u lie between the cursor and the skip, and b :: v after the skip. *)
Lemma copies_bits weak P b u : forall v l,
  leads (reducer weak) P 0
    (facing R advance (passed u l) (_0 ::: _1 ::: unmarked (b :: v ++ u) (bottom _0))) ->
  leads (reducer weak) P 0
    (facing R advance l (unmarked u (_0 ::: _1 ::: unmarked (b :: v) (bottom _0)))).
Proof.
  induction u as [|a u IH]; intros v l H; [now rewrite app_nil_r in H|].
  specialize (IH (v ++ [a]) (a ::: _1 ::: l)).
  rewrite <- app_assoc in IH. specialize (IH H). cbn [unmarked] in *. rewrite unmarked_app in IH.
  rewrite bottom_unfold. cbn [unmarked] in IH.
  destruct a; [destruct weak|]; repeat (exact IH || run_once).
Qed.

(** The last bit to be copied is the one after the skip, which is 1. *)
Lemma finishes_copy weak l w u : _1 ::: l = unmarked w blanks ->
  leads (reducer weak) (eq (after_copy weak (_1 :: rev_append u (_1 :: w)))) 0
        (facing R advance l (_0 ::: _1 ::: unmarked u (bottom _0))).
Proof.
  intros H. assert (Left : _1 ::: _1 ::: _1 ::: l = unmarked (_1 :: w) blanks) by now rewrite H.
  rewrite bottom_unfold. destruct weak.
  - do 5 run_once. apply leads_now. now rewrite (passed_unmarked _ _ _ Left).
  - do 6 run_once. apply leads_now. now rewrite (passed_unread _ _ _ Left).
Qed.

Theorem copies_argument weak whole t w c :
  walking whole _0 [Skip (tl (spell t (_0 :: _1 :: w)))] (_0 :: _1 :: w) c ->
  leads (reducer weak) (eq (after_copy weak (spell t (_0 :: whole)))) 1 c.
Proof.
  intros W. apply (sets_cursor _ _ _ _ _ _ _ _ W). intros r H _.
  destruct (holds_top H) as (u & r1 & -> & Place & Top). cbn in Place, Top.
  destruct (holds_next Top) as (b & r2 & -> & Under).
  destruct (holds_top Under) as (v & -> & Whole). clear - Place Whole.

  assert (Copy : spell t (_0 :: whole) =
                 _1 :: rev_append (b :: (v ++ [_0]) ++ u) (_1 :: rev_append u (_0 :: _1 :: w))).
  { apply (f_equal (cons _1)) in Place. rewrite <- spell_starts, rev_append_rev in Place.
    rewrite (spell_app t [] (_0 :: _1 :: w) : spell t (_0 :: _1 :: w) = _) in Place.
    rewrite (spell_app t [] (_0 :: whole) : spell t (_0 :: whole) = _).
    rewrite (app_inv_tail _ _ (_1 :: rev u) Place), <- Whole. cbn [rev_append].
    now rewrite !rev_append_rev, !rev_app_distr, <- !app_assoc. }

  (* The joint's 0 is appended first. *)
  pose proof (finishes_copy weak _ _ (b :: (v ++ [_0]) ++ u)
                (passed_unmarked u _ (_0 :: _1 :: w) eq_refl)) as Rest.
  rewrite <- Copy in Rest. apply copies_bits in Rest.
  cbn [unmarked] in Rest. rewrite unmarked_app in Rest.
  rewrite bottom_unfold. destruct weak; repeat (exact Rest || run_once).
Qed.
