(** * The invariant of a walk: the marks spell a stack *)

From Coq Require Import List.
From Tiny Require Import Definitions Runs Rules.
Import ListNotations.

(** A skip remembers its place, by the bits that come after it. *)
Inductive mark := Index | Lambda | Skip (after : list symbol).

(** The two cells on the right of a mark tell its kind. *)
Definition bit_of m := match m with Lambda => _0 | _ => _1 end.
Definition neighbour_of m := match m with Index => _0 | _ => _1 end.
Definition stands_at m w := match m with Skip after => after = w | _ => True end.

(** The right end of the tape. The flag is 1 while all lambdas are matched. *)
Notation bottom flag := (_0 ::: _0 ::: _0 ::: flag ::: blanks).

(** The bits w as the head meets them, going left from the first. *)
Definition unread w := match w with [] => blanks | b :: w => b ::: unmarked w blanks end.

(** Of the bits [whole], those in w are yet to be read. The cells r, from the
    mark cell before w to the right end, hold the others and the marks ms. *)
Inductive holds (whole : list symbol) (flag : symbol)
    : list mark -> list symbol -> cells -> Prop :=
| holds_bottom : holds whole flag [] whole (bottom flag)
| holds_clear ms b w r : holds whole flag ms (b :: w) r -> holds whole flag ms w (_1 ::: b ::: r)
| holds_mark m ms w r :
    holds whole flag ms (bit_of m :: w) r -> first r = neighbour_of m -> stands_at m w ->
    holds whole flag (m :: ms) w (_0 ::: bit_of m ::: r).

(** The walk is between two tokens. *)
Definition walking whole flag ms w c :=
  exists r, holds whole flag ms w (_1 ::: r) /\ c = facing L next_token r (unmarked w blanks).

Lemma holds_unmarked whole flag ms r u : forall w,
  holds whole flag ms (rev_append u w) r -> holds whole flag ms w (unmarked u r).
Proof. induction u; cbn; auto using holds_clear. Qed.

(** The top of the stack is the nearest mark on the right. *)
Lemma holds_top {whole flag ms w r} : holds whole flag ms w r -> exists u,
  match ms with
  | [] => r = unmarked u (bottom flag) /\ rev_append u w = whole
  | m :: ms => exists r',
      r = unmarked u (_0 ::: bit_of m ::: neighbour_of m ::: r') /\ stands_at m (rev_append u w) /\
      holds whole flag ms (bit_of m :: rev_append u w) (neighbour_of m ::: r')
  end.
Proof.
  induction 1 as [|ms b w r _ (u & IH)|m ms w [s r] ? _ E].
  - now exists [].
  - exists (b :: u).
    destruct ms; [destruct IH as (-> & ?) | destruct IH as (? & -> & ?)]; cbn; eauto.
  - cbn in E. subst. now exists [], r.
Qed.

Lemma holds_next {whole flag ms w r} : holds whole flag ms w (_1 ::: r) ->
  exists b r', r = b ::: r' /\ holds whole flag ms (b :: w) r'.
Proof. inversion 1; eauto. Qed.

Lemma passed_unmarked u : forall l w,
  _1 ::: l = unmarked w blanks -> _1 ::: passed u l = unmarked (rev_append u w) blanks.
Proof. induction u as [|b u IH]; intros l w H; [exact H | apply IH; cbn; now rewrite H]. Qed.

Lemma passed_unread u l w : _1 ::: l = unmarked w blanks -> passed u l = unread (rev_append u w).
Proof.
  intros H. apply (passed_unmarked u), (f_equal rest) in H. now destruct (rev_append u w).
Qed.
