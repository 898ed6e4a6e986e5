(** Changes each rule of Whole.v in turn. The test fills in the two numbers. *)

From Coq Require Import List NArith.
Require Import Whole.
Import ListNotations.

Definition checks T := passes_checks false T ENTRY SETUP (App program tally).

Definition flipped (r : symbol * move * N) :=
  let '(w, d, next) := r in (match w with _0 => _1 | _1 => _0 end, d, next).

(** The rules that NQL makes up for a gap never fire. They lead to HALT. *)
Definition changes r := if N.eqb (snd r) (N.of_nat (length rules)) then [] else [flipped r].

Fixpoint mutants (T : table) :=
  match T with
  | [] => []
  | (a, b) :: T =>
      map (fun a => (a, b) :: T) (changes a) ++ map (fun b => (a, b) :: T) (changes b) ++
      map (cons (a, b)) (mutants T)
  end.

Definition decide_checks T : {checks T} + {~ checks T}.
Proof.
  assert (both : forall A B, {A} + {~ A} -> {B} + {~ B} -> {A /\ B} + {~ (A /\ B)}) by tauto.
  apply both; [|apply both]; try apply Bool.bool_dec.
  generalize (tidy (holding (App program tally) ENTRY)).
  match goal with |- forall y, {?x = y} + {_} => generalize x end.
  repeat decide equality.
Defined.
Definition accepted T := if decide_checks T then true else false.

Goal (accepted rules, Nat.ltb 150 (length (mutants rules)), existsb accepted (mutants rules)) =
     (true, true, false).
Proof. vm_cast_no_check (eq_refl (true, true, false)). Qed.
