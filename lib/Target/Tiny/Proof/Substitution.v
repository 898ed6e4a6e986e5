(** * The algebra of substitution

    Each law takes the combined map as an argument, with a proof that it agrees
    at every index, so no axiom about equal functions is needed. *)

From Tiny Require Import Definitions.

Notation lift f := (push (Var 0) (fun k => rename S (f k))).
Notation instantiate b a := (substitute (push a Var) b).

(** Leaves the case of a shifted index under a lambda. *)
Ltac by_term t :=
  induction t as [|? IH|]; intros; cbn; [auto | f_equal | f_equal; auto];
  apply IH; intros [|k]; cbn; auto.

Lemma substitute_same t : forall f g,
  (forall k, f k = g k) -> substitute f t = substitute g t.
Proof. by_term t. congruence. Qed.

Lemma substitute_nothing t : forall f, (forall k, f k = Var k) -> substitute f t = t.
Proof. by_term t. now rewrite H. Qed.

Lemma rename_substitutes t : forall f g,
  (forall k, Var (f k) = g k) -> rename f t = substitute g t.
Proof. by_term t. now rewrite <- H. Qed.

Lemma substitute_rename t : forall f g h,
  (forall k, g (f k) = h k) -> substitute g (rename f t) = substitute h t.
Proof. by_term t. congruence. Qed.

Lemma rename_rename t f g : rename g (rename f t) = rename (fun k => g (f k)) t.
Proof.
  rewrite (rename_substitutes _ g (fun k => Var (g k))) by auto.
  rewrite (rename_substitutes t (fun k => g (f k)) (fun k => Var (g (f k)))) by auto.
  now apply substitute_rename.
Qed.

Lemma rename_substitute t : forall f g h,
  (forall k, rename g (f k) = h k) -> rename g (substitute f t) = substitute h t.
Proof. by_term t. now rewrite <- H, !rename_rename. Qed.

Lemma substitute_substitute t : forall f g h,
  (forall k, substitute g (f k) = h k) -> substitute g (substitute f t) = substitute h t.
Proof.
  by_term t. rewrite <- H.
  erewrite substitute_rename, rename_substitute; reflexivity.
Qed.

Lemma instantiate_lifted f b a :
  instantiate (substitute (lift f) b) a = substitute (push a f) b.
Proof.
  apply substitute_substitute. intros [|k]; cbn; auto.
  rewrite (substitute_rename _ _ _ Var); auto using substitute_nothing.
Qed.

Lemma substitute_instantiate f b a :
  substitute f (instantiate b a) = instantiate (substitute (lift f) b) (substitute f a).
Proof. rewrite instantiate_lifted. apply substitute_substitute. now intros []. Qed.

Lemma rename_instantiate f b a :
  rename f (instantiate b a) =
  instantiate (rename (push 0 (fun k => S (f k))) b) (rename f a).
Proof.
  erewrite substitute_rename by reflexivity. apply rename_substitute. now intros [].
Qed.
