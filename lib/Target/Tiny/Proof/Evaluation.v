(** * Evaluation with a stack of arguments

    Evaluation ends exactly when there is a normal form of the kind sought.
    Here and below, [weak] says whether that is the weak head normal form. *)

From Coq Require Import List Relations Lia.
From Tiny Require Import Definitions Substitution Standardization.
Import ListNotations.

Definition form (weak : bool) := if weak then weak_head_normal_form else head_normal_form.

(** Evaluation never asks which free variable it has met, so one will do for
    all. A lambda that has no argument is given that one. *)
Notation free := (Var 0).
Notation erase := (substitute (fun _ => free)).

(** The term, applied to the stack, is evaluated by passing at least n lambdas. *)
Inductive evaluates (weak : bool) : nat -> term -> list term -> Prop :=
| evaluates_var k s : evaluates weak 0 (Var k) s
| evaluates_app n a b s : evaluates weak n a (b :: s) -> evaluates weak n (App a b) s
| evaluates_lam n b s :
    (weak = true -> s <> []) ->
    evaluates weak (pred n) (instantiate b (hd free s)) (tl s) -> evaluates weak n (Lam b) s
| evaluates_weak b : weak = true -> evaluates weak 0 (Lam b) [].
#[export] Hint Constructors evaluates : core.

Lemma evaluates_fewer weak n t s :
  evaluates weak n t s -> forall m, m <= n -> evaluates weak m t s.
Proof.
  induction 1 as [| |? ? ? ? ? IH|]; intros m Hm; auto.
  - inversion Hm. auto.
  - apply evaluates_lam, IH; auto. lia.
  - inversion Hm. auto.
Qed.

Lemma evaluates_body weak n f b s :
  (weak = true -> s <> []) -> evaluates weak (pred n) (substitute (push (hd free s) f) b) (tl s) ->
  evaluates weak n (substitute f (Lam b)) s.
Proof. intros. apply evaluates_lam; auto. now rewrite instantiate_lifted. Qed.

(** ** If evaluation ends, there is a normal form *)

Lemma has_before P t u : beta t u -> has P u -> has P t.
Proof. intros ? (v & ? & ?). exists v. split; auto. eapply rt_trans; eauto using rt_step. Qed.

Lemma has_head_lam b : has head_normal_form b -> has head_normal_form (Lam b).
Proof.
  intros (v & H & Hv). exists (Lam v). split; auto. clear Hv.
  induction H; [apply rt_step, beta_body | apply rt_refl | eapply rt_trans]; eauto.
Qed.

Lemma beta_applied s : forall t u, beta t u -> beta (fold_left App s t) (fold_left App s u).
Proof. induction s; cbn; auto using beta_function. Qed.

Lemma neutral_applied weak s : forall t, neutral t -> form weak (fold_left App s t).
Proof. induction s; cbn; auto. now destruct weak; intros []. Qed.

Lemma erase_body b : instantiate (substitute (lift (fun _ => free)) b) free = erase b.
Proof. rewrite instantiate_lifted. apply substitute_same. now intros []. Qed.

Theorem evaluates_has weak n t' s' : evaluates weak n t' s' -> forall t s,
  t' = erase t -> s' = map erase s -> has (form weak) (fold_left App s t).
Proof.
  induction 1 as [|? ? ? ? ? IH|? ? ? Fed ? IH|]; intros [j|u|u v] args E Es; inversion E; subst.
  - eexists. split; [apply rt_refl | now apply neutral_applied].
  - now apply (IH u (v :: args)).
  - destruct args as [|a args].
    + destruct weak; [now destruct Fed|].
      apply has_head_lam, (IH u []); [apply erase_body | reflexivity].
    + eapply has_before; [apply (beta_applied args), beta_redex|].
      apply IH; [now rewrite substitute_instantiate | reflexivity].
  - destruct args; [|discriminate]. eexists. split; [apply rt_refl | exact I].
Qed.

(** ** If there is a normal form, evaluation ends *)

Lemma evaluates_head_step weak n t u :
  head_step t u -> forall s, evaluates weak n u s -> evaluates weak n t s.
Proof.
  induction 1; intros s Hu.
  - apply evaluates_app, evaluates_lam; [discriminate|].
    eapply evaluates_fewer; [exact Hu | lia].
  - inversion Hu; auto.
Qed.

(** Reduction can only shorten an evaluation. *)
Lemma evaluates_standard weak n u s' : evaluates weak n u s' -> forall t s,
  standard t u -> Forall2 standard s s' -> evaluates weak n t s.
Proof.
  induction 1 as [| |? ? ? Fed ? IH|]; intros t args Ht Hs;
    match type of Ht with standard _ ?u => remember u as v eqn:E end;
    (induction Ht; [inversion E; subst; auto .. | eauto using evaluates_head_step]).
  - apply evaluates_lam; [destruct Hs; [assumption | discriminate]|].
    destruct Hs; apply IH; cbn; auto using standard_instantiate.
  - inversion Hs. auto.
Qed.

Lemma evaluates_reduct weak n t u :
  standard t u -> evaluates weak n (erase u) [] -> evaluates weak n (erase t) [].
Proof. intros. eapply evaluates_standard; eauto using standard_substitute. Qed.

Lemma neutral_evaluates weak t : neutral t -> forall s, evaluates weak 0 (erase t) s.
Proof. induction t; cbn; intuition. Qed.

Theorem has_evaluates weak t : has (form weak) t -> evaluates weak 0 (erase t) [].
Proof.
  intros (u & H & Hu). apply (evaluates_reduct _ _ _ u (reduces_standard _ _ H)). clear H.
  induction u; [|destruct weak|]; try now apply neutral_evaluates; destruct weak.
  - now apply evaluates_weak.
  - apply evaluates_lam; [discriminate|]. cbn [hd]. rewrite erase_body. auto.
Qed.

(** ** The numeral n, applied to a tally, passes at least n lambdas *)

(** A tally is the identity, applied to any number of identities. *)
Fixpoint is_tally t :=
  match t with
  | Lam (Var 0) => true
  | App a (Lam (Var 0)) => is_tally a
  | _ => false
  end.

Lemma tally_evaluates t : is_tally t = true -> forall n a s,
  evaluates false (pred n) a s -> evaluates false n (erase t) (a :: s).
Proof.
  induction t as [|[[]| |] _|t IH [|[[]| |]|] _]; try discriminate; intros Ht n a s H.
  - now apply evaluates_lam.
  - apply evaluates_app, IH, evaluates_lam; [assumption | discriminate |].
    eapply evaluates_fewer; [exact H | lia].
Qed.

Theorem numeral_evaluates t tally n :
  beta_equal t (numeral n) -> is_tally tally = true ->
  evaluates false n (erase (App t tally)) [].
Proof.
  intros Equal Tally. apply evaluates_reduct with (App (numeral n) tally).
  { auto using equal_standard, standard_refl. }
  apply evaluates_app. do 2 (apply evaluates_body; [discriminate|]).
  apply evaluates_fewer with n; [clear Equal | lia].
  induction n; [apply evaluates_var | now apply evaluates_app, tally_evaluates].
Qed.
