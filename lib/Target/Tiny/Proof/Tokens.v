(** * What each token does to the stack of marks

    This is the table at the top of HeadReducer.h. *)

From Coq Require Import List.
From Tiny Require Import Definitions Runs Rules History Marks.
Import ListNotations.

Fixpoint pile (m : mark) k ms := match k with 0 => ms | S k => m :: pile m k ms end.

Lemma pile_under m k ms : pile m k (m :: ms) = m :: pile m k ms.
Proof. induction k; cbn; congruence. Qed.

Lemma unmarked_unary k w : unmarked (unary k w) blanks = _1 ::: unread (unary k w).
Proof. now destruct k. Qed.

(** Shows that the cells written hold the stack that is wanted. *)
Ltac marks_fit :=
  repeat first [ assumption | reflexivity | apply holds_clear | apply holds_unmarked
               | apply (holds_mark _ _ Index) | apply (holds_mark _ _ Lambda)
               | apply (holds_mark _ _ (Skip _)) | apply holds_bottom ].
Ltac arrive := apply leads_now; eexists; split; [|reflexivity]; marks_fit.

(** Brings the top of the stack into view, from [H : holds _ _ _ _ r]. *)
Ltac find_top H :=
  let u := fresh "u" in
  let Top := fresh "Top" in
  destruct (holds_top H) as (u & Top); cbn [bit_of neighbour_of stands_at] in Top;
  first [destruct Top as (? & -> & ? & Top) | destruct Top as (-> & Top)].

Section Tokens.
Variables (whole : list symbol) (flag : symbol).
Notation holds := (holds whole flag).
Notation walking := (walking whole flag).

Lemma passes_variable weak ms w k : forall r, holds ms (unary k w) r ->
  leads (reducer weak) (walking ms w) 0 (facing L pass_variable r (unread (unary k w))).
Proof.
  induction k as [|k IH]; intros r H; cbn [unary unread]; rewrite ?unmarked_unary; run.
  - arrive.
  - apply IH. marks_fit.
Qed.

Lemma pushes_indices weak w k : forall ms r, holds ms (unary k w) (_0 ::: r) ->
  leads (reducer weak) (walking (pile Index k ms) w) 0
        (facing L push_index (_0 ::: r) (unread (unary k w))).
Proof.
  induction k as [|k IH]; intros ms r H; cbn [unary unread pile]; rewrite ?unmarked_unary; run.
  - arrive.
  - rewrite <- pile_under. apply IH. marks_fit.
Qed.

Lemma at_variable weak ms k w c : walking ms (_1 :: unary k w) c ->
  leads (reducer weak) (walking (Skip (unary k w) :: ms) w) 1 c.
Proof.
  intros (r & H & ->). cbn [unmarked]. rewrite unmarked_unary. run.
  apply passes_variable. marks_fit.
Qed.

(** A token that starts with 0 sets the cursor, and visits the stack. *)
Lemma sets_cursor weak P ms b w c : walking ms (_0 :: b :: w) c ->
  (forall r, holds ms (_0 :: b :: w) r -> first r = _1 ->
     leads (reducer weak) P 0
       (facing R (match b with _0 => lambda_seek_top | _1 => apply_seek_top end)
               (_0 ::: _0 ::: b ::: unmarked w blanks) r)) ->
  leads (reducer weak) P 1 c.
Proof. intros (r & H & ->) Visit. destruct b; cbn [unmarked]; do 6 run_once; now apply Visit. Qed.

Lemma at_lambda weak ms w c : walking ms (_0 :: _0 :: w) c ->
  leads (reducer weak)
    (walking match ms with Index :: ms' => ms' | Skip _ :: _ => ms | _ => Lambda :: ms end w) 1 c.
Proof.
  intros W. apply (sets_cursor _ _ _ _ _ _ W). intros r H Clear.
  destruct ms as [|[]]; find_top H; run; arrive.
Qed.

Lemma at_joint weak ms k w c : walking ms (_0 :: _1 :: unary k w) c ->
  match ms with
  | Skip _ :: _ => True
  | Index :: _ => leads (reducer weak) (walking (pile Index (S k) (Lambda :: ms)) w) 1 c
  | _ => leads (reducer weak) (walking ms w) 1 c
  end.
Proof.
  intros W. destruct ms as [|[]]; trivial;
    apply (sets_cursor _ _ _ _ _ _ W); intros r H Clear; rewrite unmarked_unary; find_top H; run.
  - apply passes_variable. marks_fit.
  - cbn [pile]. rewrite <- pile_under. apply pushes_indices. marks_fit.
  - apply passes_variable. marks_fit.
Qed.

(** The bottom is popped only in a lookup, and that starts a copy. *)
Lemma at_application weak after ms w c : walking (Skip after :: ms) (_0 :: _1 :: w) c ->
  (ms = [] -> weak = true /\ flag = _1) ->
  leads (reducer weak) (walking match ms with Lambda :: ms' => ms' | _ => ms end w) 1 c.
Proof.
  intros W Flag. apply (sets_cursor _ _ _ _ _ _ W). intros r H _.
  find_top H. destruct (holds_next Top) as (b & r' & -> & Under).
  destruct ms as [|[]]; find_top Under.
  1: destruct (Flag eq_refl) as (-> & E); rewrite E in *.
  all: run; arrive.
Qed.

(** A whole term leaves one skip, on its first bit. *)
Lemma at_term weak t : forall ms w c, walking ms (spell t w) c ->
  leads (reducer weak) (walking (Skip (tl (spell t w)) :: ms) w) 1 c.
Proof.
  induction t as [k|b IH|a IHa b IHb]; intros ms w c W; cbn [spell] in *.
  - now apply at_variable.
  - apply (leads_then _ _ _ _ _ _ (IH _ _ _ W)). intros c1 W1.
    eapply leads_fewer; [apply (at_lambda _ _ _ _ W1) | auto].
  - apply (leads_then _ _ _ _ _ _ (IHa _ _ _ W)). intros c1 W1.
    apply (leads_then _ _ _ _ _ _ (IHb _ _ _ W1)). intros c2 W2.
    eapply leads_fewer; [now apply (at_application _ _ _ _ _ W2) | auto].
Qed.
End Tokens.
