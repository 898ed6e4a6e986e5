(** * The standardization theorem

    Whatever a term reduces to, it can get there by reducing at the head first
    and inside afterwards. *)

From Coq Require Import Relations.
From Tiny Require Import Definitions Substitution Confluence.

Inductive head_step : term -> term -> Prop :=
| head_redex b a : head_step (App (Lam b) a) (instantiate b a)
| head_function a a' b : head_step a a' -> head_step (App a b) (App a' b).

Inductive standard : term -> term -> Prop :=
| standard_var k : standard (Var k) (Var k)
| standard_lam b b' : standard b b' -> standard (Lam b) (Lam b')
| standard_app a a' b b' : standard a a' -> standard b b' -> standard (App a b) (App a' b')
| standard_head t t' u : head_step t t' -> standard t' u -> standard t u.
#[export] Hint Constructors head_step standard : core.

Lemma standard_refl t : standard t t.
Proof. induction t; auto. Qed.

Lemma head_step_rename f t u : head_step t u -> head_step (rename f t) (rename f u).
Proof. induction 1; rewrite ?rename_instantiate; cbn; auto. Qed.

Lemma head_step_substitute f t u :
  head_step t u -> head_step (substitute f t) (substitute f u).
Proof. induction 1; rewrite ?substitute_instantiate; cbn; auto. Qed.

Lemma standard_rename t u : standard t u -> forall f, standard (rename f t) (rename f u).
Proof. induction 1; intros; cbn; eauto using head_step_rename. Qed.

Lemma standard_substitute t u : standard t u -> forall f g,
  (forall k, standard (f k) (g k)) -> standard (substitute f t) (substitute g u).
Proof.
  induction 1 as [|? ? ? IH| |]; intros; cbn; auto.
  - apply standard_lam, IH. intros []; cbn; auto using standard_rename.
  - eauto using head_step_substitute.
Qed.

Lemma standard_instantiate b b' a a' :
  standard b b' -> standard a a' -> standard (instantiate b a) (instantiate b' a').
Proof. intros. apply standard_substitute; auto. intros []; cbn; auto. Qed.

Lemma standard_redex t b a a' :
  standard t (Lam b) -> standard a a' -> standard (App t a) (instantiate b a').
Proof.
  remember (Lam b) as u eqn:E.
  induction 1; inversion E; subst; eauto using standard_instantiate.
Qed.

Lemma standard_parallel t u : standard t u -> forall v, parallel u v -> standard t v.
Proof.
  induction 1; intros v Hv; [inversion Hv; subst; auto using standard_redex .. | eauto].
Qed.

Theorem reduces_standard t u : reduces t u -> standard t u.
Proof.
  intros H. apply clos_rt_rtn1 in H.
  induction H; eauto using standard_refl, standard_parallel, beta_parallel.
Qed.

Theorem equal_standard t n : beta_equal t (numeral n) -> standard t (numeral n).
Proof.
  intros H. apply equal_reaches_normal_form in H; [|apply numeral_normal].
  apply clos_rt1n_rt, clos_rt_rtn1 in H.
  induction H; eauto using standard_refl, standard_parallel.
Qed.
