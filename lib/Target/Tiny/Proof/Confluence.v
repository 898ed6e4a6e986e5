(** * Church and Rosser's theorem, for numerals

    A term that is beta-equal to a numeral reduces to it. The proof is
    Takahashi's, by parallel reduction and complete developments. *)

From Coq Require Import Relations.
From Tiny Require Import Definitions Substitution.

Inductive parallel : term -> term -> Prop :=
| parallel_var k : parallel (Var k) (Var k)
| parallel_lam b b' : parallel b b' -> parallel (Lam b) (Lam b')
| parallel_app a a' b b' : parallel a a' -> parallel b b' -> parallel (App a b) (App a' b')
| parallel_redex b b' a a' :
    parallel b b' -> parallel a a' -> parallel (App (Lam b) a) (instantiate b' a').
#[export] Hint Constructors parallel : core.

Notation parallels := (clos_refl_trans_1n term parallel).

Lemma parallel_refl t : parallel t t.
Proof. induction t; auto. Qed.

Lemma beta_parallel t u : beta t u -> parallel t u.
Proof. induction 1; auto using parallel_refl. Qed.

Lemma parallel_rename t u : parallel t u -> forall f, parallel (rename f t) (rename f u).
Proof. induction 1; intros; rewrite ?rename_instantiate; cbn; auto. Qed.

Lemma parallel_substitute t u : parallel t u -> forall f g,
  (forall k, parallel (f k) (g k)) -> parallel (substitute f t) (substitute g u).
Proof.
  assert (forall f g, (forall k, parallel (f k) (g k)) ->
                      forall k, parallel (lift f k) (lift g k)).
  { intros f g ? []; cbn; auto using parallel_rename. }
  induction 1; intros; rewrite ?substitute_instantiate; cbn; auto.
Qed.

(** Contracts every redex at once. *)
Fixpoint develop t :=
  match t with
  | Var k => Var k
  | Lam b => Lam (develop b)
  | App (Lam b) a => instantiate (develop b) (develop a)
  | App a b => App (develop a) (develop b)
  end.

Lemma parallel_develop t u : parallel t u -> parallel u (develop t).
Proof.
  induction 1 as [| |a a' b b' Ha IHa|]; cbn; auto.
  - destruct Ha; auto. inversion IHa; auto.
  - apply parallel_substitute; auto. intros []; cbn; auto.
Qed.

Definition normal t := forall u, parallel t u -> u = t.

Lemma numeral_normal n : normal (numeral n).
Proof.
  assert (under_lam : forall b, normal b -> normal (Lam b)).
  { intros b Hb u H. inversion H. f_equal. auto. }
  do 2 apply under_lam. induction n; intros u H; inversion_clear H as [| |? ? ? ? Hf|]; auto.
  inversion Hf. cbn. f_equal. auto.
Qed.

Lemma parallel_keeps_normal_form t v :
  parallels t v -> normal v -> forall u, parallel t u -> parallels u v.
Proof.
  induction 1 as [|t]; intros Hv u Hu.
  - rewrite (Hv u Hu). constructor.
  - apply Relation_Operators.rt1n_trans with (develop t); auto using parallel_develop.
Qed.

Theorem equal_reaches_normal_form t v : beta_equal t v -> normal v -> parallels t v.
Proof.
  intros Equal Hv.
  enough (Same : forall t u, beta_equal t u -> parallels t v <-> parallels u v).
  { apply (Same t v Equal). constructor. }
  induction 1 as [? ? H| | |]; try tauto. apply beta_parallel in H.
  split; [eauto using parallel_keeps_normal_form | econstructor; eauto].
Qed.
