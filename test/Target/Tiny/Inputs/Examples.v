(** Known answers, to show that the trusted definitions are the usual ones. *)

From Coq Require Import List NArith Relations.
Require Import Whole.
Import ListNotations.

(** The busy beaver of four states takes 107 steps. *)
Definition beaver : table :=
  [((_1, R, 1), (_1, L, 1)); ((_1, L, 0), (_0, L, 2));
   ((_1, R, 4), (_1, L, 3)); ((_1, R, 3), (_0, R, 0))]%N.

Goal halts_in beaver 107.
Proof. do 107 (eapply halts_later; [lazy; reflexivity|]). now apply halts_now. Qed.

(** Substitution captures no variable: (\x y. x z) w gives \y. w z. *)
Goal beta (App (Lam (Lam (App (Var 1) (Var 2)))) (Var 5)) (Lam (App (Var 6) (Var 1))).
Proof. apply beta_redex. Qed.

Definition omega := App (Lam (App (Var 0) (Var 0))) (Lam (App (Var 0) (Var 0))).

Goal has weak_head_normal_form (Lam omega) /\ ~ head_normal_form (Lam omega).
Proof. split; [exists (Lam omega); split; [apply rt_refl | exact I] | easy]. Qed.

(** The program of Whole.v is 2 2. *)
Goal exists steps, 4 <= steps /\ halts_in rules steps.
Proof.
  apply claim_holds. unfold program.
  repeat (apply rst_refl || (eapply rst_trans; [apply rst_step; solve [eauto 8 using beta] | cbn])).
Qed.
