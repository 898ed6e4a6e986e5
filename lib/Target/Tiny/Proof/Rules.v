(** * The reducer's rules

    These are the states of HeadReducer.cpp, which explains them, before any are
    merged. They need not be trusted: each machine is checked to contain them. *)

From Coq Require Import List.
From Tiny Require Import Definitions Runs.

Inductive role :=
| push_index | mark_index | next_token | first_bit | push_skip | pass_variable | second_bit
| lambda_cursor | lambda_seek_top | lambda_kind | lambda_index_or_skip
| apply_cursor | apply_seek_top | apply_kind | apply_index_or_skip
| seek_under | kind_under | is_bottom | keep_under
| keep_cursor | clear_cursor | pop | popped
| seek_skip | seek_cursor | advance | read | carry_one | skip_or_end | grow | finish | last_bit
| weak_seek_top | weak_is_bottom | turn_flag | start_whole | start_lookup | read_flag
| done
| over_bit (d : move) (next : role)
| over (s : symbol) (d : move) (next : role).

Definition reducer (weak : bool) : machine role := fun q s =>
  let write w d next := Some (w, d, next) in
  let go := write s in
  let seek d at_mark := match s with _0 => at_mark | _1 => go d (over_bit d q) end in
  let by_bit zero one := match s with _0 => zero | _1 => one end in
  match q with
  | over_bit d next => go d next
  | over _0 d next => by_bit (go d next) None
  | over _1 d next => by_bit None (go d next)
  | done => None

  | push_index => by_bit (go L next_token) (go L mark_index)
  | mark_index => by_bit None (write _0 L push_index)
  | next_token => by_bit (go R (if weak then over_bit R weak_seek_top else done)) (go L first_bit)
  | first_bit => by_bit (go L (over _1 L second_bit)) (go L push_skip)
  | push_skip => by_bit None (write _0 L pass_variable)
  | pass_variable => by_bit (go L next_token) (go L pass_variable)
  | second_bit => by_bit (go R lambda_cursor) (go R apply_cursor)

  | lambda_cursor => by_bit None (write _0 R (over_bit R lambda_seek_top))
  | lambda_seek_top => seek R (go R lambda_kind)
  | lambda_kind => by_bit (go L (over _0 L (over_bit L keep_cursor))) (go R lambda_index_or_skip)
  | lambda_index_or_skip =>
      by_bit (go L (over_bit L pop)) (go L (over _1 L (over _0 L (over_bit L clear_cursor))))

  | apply_cursor => by_bit None (write _0 R (over_bit R apply_seek_top))
  | apply_seek_top => seek R (go R apply_kind)
  | apply_kind => by_bit (go L (over _0 L (over_bit L clear_cursor))) (go R apply_index_or_skip)
  | apply_index_or_skip =>
      by_bit (go L (over _1 L (over _0 L (over_bit L keep_cursor)))) (go R (over_bit R seek_under))
  | seek_under => seek R (write _1 R kind_under)
  | kind_under => by_bit (go R is_bottom) (go L keep_under)
  | is_bottom =>
      by_bit (if weak then go R read_flag else go L (over_bit L seek_skip)) (go L (over_bit L pop))
  | keep_under => by_bit (if weak then go L keep_under else None) (write _0 L (over_bit L pop))

  | keep_cursor => seek L (go L push_index)
  | clear_cursor => seek L (write _1 L pass_variable)
  | pop => seek L (write _1 L (over_bit L popped))
  | popped => seek L (write _1 L (over_bit L next_token))

  | seek_skip => seek L (go L (over_bit L seek_cursor))
  | seek_cursor => seek L (write _1 R (over_bit R advance))
  | advance => by_bit (write _1 R (over_bit R finish)) (write _0 R read)
  | read => by_bit (go R apply_seek_top) (go R carry_one)
  | carry_one => seek R (go R skip_or_end)
  | skip_or_end => by_bit (write _1 L grow) (go R carry_one)
  | grow => by_bit (write _1 L (over_bit L seek_skip)) None
  | finish => seek R (write (if weak then _1 else _0) R last_bit)
  | last_bit => by_bit (if weak then write _1 R weak_seek_top else write _1 L keep_cursor) None

  | weak_seek_top => seek R (go R (over _0 R weak_is_bottom))
  | weak_is_bottom => by_bit (go R turn_flag) (go R done)
  | turn_flag => by_bit (write _1 L start_whole) (write _0 L start_lookup)
  | start_whole => by_bit (go L start_whole) (go L pass_variable)
  | start_lookup => by_bit (go L start_lookup) (go L mark_index)
  | read_flag => by_bit (go L (over _0 L (over_bit L seek_skip))) (go L keep_under)
  end.

Definition finished (c : configuration role) := current _ c = done.

(** ** Running the rules on a tape that is only partly known *)

Lemma seek_right weak q P u r : reducer weak q _1 = Some (_1, R, over_bit R q) -> forall l,
  leads (reducer weak) P 0 (facing R q (passed u l) r) ->
  leads (reducer weak) P 0 (facing R q l (unmarked u r)).
Proof.
  intros Seeks. induction u as [|b u IH]; intros l H; [exact H|].
  eapply go_on; [exact Seeks|]. eapply go_on; [reflexivity|]. now apply IH.
Qed.

Lemma seek_left weak q P u r : reducer weak q _1 = Some (_1, L, over_bit L q) -> forall l,
  leads (reducer weak) P 0 (facing L (over_bit L q) (unmarked u r) l) ->
  leads (reducer weak) P 0 (facing L (over_bit L q) r (passed u l)).
Proof.
  intros Seeks. induction u as [|b u IH]; intros l H; [exact H|].
  apply IH. eapply go_on; [reflexivity|]. eapply go_on; [exact Seeks | exact H].
Qed.

(** Makes one step, or one seek over cells that are known to be clear. *)
Ltac run_once :=
  lazymatch goal with
  | |- leads ?M _ _ (facing ?d ?q _ (?s ::: _)) =>
      lazymatch eval cbv in (M q s) with
      | Some (?w, d, ?next) => apply (go_on M d q s w next); [reflexivity|]
      | Some (?w, _, ?next) => apply (turn_back M d q s w next); [reflexivity|]
      end; cbn [pred opposite]
  | |- leads _ _ _ (facing R _ _ (unmarked _ _)) => apply seek_right; [reflexivity|]
  | |- leads _ _ _ (facing L _ _ (passed _ _)) => apply seek_left; [reflexivity|]
  end.
Ltac run := cbn [unmarked]; repeat run_once.
