(** * The history, and the state of Krivine's machine that it stands for *)

From Coq Require Import List Lia.
From Tiny Require Import Definitions.
Import ListNotations.

(** What Krivine's machine has done, the latest first: it has passed a lambda,
    pushed an argument, or entered the argument that is bound to a variable. *)
Inductive event := Passed | Pushed (argument : term) | Entered (index : nat).
Definition history := list event.

(** ** In bits, which are listed in the order in which they are read *)

Fixpoint unary k w := match k with 0 => _0 :: w | S k => _1 :: unary k w end.

(** The term in postfix, and then the bits w. *)
Fixpoint spell t w :=
  match t with
  | Var k => _1 :: unary k w
  | Lam b => spell b (_0 :: _0 :: w)
  | App a b => spell a (spell b (_0 :: _1 :: w))
  end.

Fixpoint bits (h : history) :=
  match h with
  | [] => []
  | Passed :: h => _0 :: _0 :: bits h
  | Pushed t :: h => spell t (_0 :: _1 :: bits h)
  | Entered k :: h => _0 :: _1 :: unary k (bits h)
  end.

Lemma spell_app t : forall u w, spell t (u ++ w) = spell t u ++ w.
Proof.
  induction t as [k|b IH|a IHa b IHb]; intros; cbn.
  - f_equal. induction k; cbn; congruence.
  - now rewrite <- IH.
  - now rewrite <- IHa, <- IHb.
Qed.

Lemma spell_starts t : forall w, spell t w = _1 :: tl (spell t w).
Proof. induction t; cbn; auto. Qed.

(** ** As an environment and a stack *)

(** A variable is [Free] if its lambda found no argument, and [Unbound] if it
    has no lambda. *)
Inductive value := Unbound | Free | Closure (t : term) (e : nat -> value).

Definition inside v := match v with Closure _ e => e | _ => fun _ => v end.

Fixpoint krivine (h : history) : (nat -> value) * list value :=
  match h with
  | [] => (fun _ => Unbound, [])
  | x :: h =>
      let e := fst (krivine h) in
      let s := snd (krivine h) in
      match x with
      | Passed => (push (hd Free s) e, tl s)
      | Pushed t => (e, Closure t e :: s)
      | Entered k => (inside (e k), s)
      end
  end.
Notation environment h := (fst (krivine h)).
Notation stack h := (snd (krivine h)).

(** How many lambdas found no argument. *)
Fixpoint starved (h : history) :=
  match h with
  | [] => 0
  | Passed :: h => starved h + (1 - length (stack h))
  | _ :: h => starved h
  end.

(** ** What a lookup is after

    It wants the value of a variable or the i-th value on the stack. In that
    value's environment it then wants the first of some pending variables, and
    so on. *)

Inductive goal := Binder (k : nat) | Argument (i : nat).

Definition sought h g pending :=
  fold_left inside pending
    match g with Binder k => environment h k | Argument i => nth i (stack h) Free end.

Lemma follow_stuck v pending : v = Unbound \/ v = Free -> fold_left inside pending v = v.
Proof. intros [-> | ->]; now induction pending. Qed.

(** What it is after once it has read x. [inl] is the argument found. *)
Definition look_past x g pending : term + goal * list nat :=
  match x, g, pending with
  | Passed, Binder 0, _ => inr (Argument 0, pending)
  | Passed, Binder (S k), _ => inr (Binder k, pending)
  | Passed, Argument i, _ => inr (Argument (S i), pending)
  | Pushed t, Argument 0, [] => inl t
  | Pushed _, Argument 0, k :: pending => inr (Binder k, pending)
  | Pushed _, Argument (S i), _ => inr (Argument i, pending)
  | Entered j, Binder k, _ => inr (Binder j, k :: pending)
  | _, _, _ => inr (g, pending)
  end.

Lemma sought_past x h g pending :
  sought (x :: h) g pending =
  match look_past x g pending with
  | inl t => Closure t (environment h)
  | inr (g', pending') => sought h g' pending'
  end.
Proof.
  unfold sought. destruct x, g as [[]|[]], pending; cbn; auto; now destruct (stack h).
Qed.

Lemma length_tl {A} (s : list A) : length (tl s) = length s - 1.
Proof. destruct s; cbn; lia. Qed.

Lemma free_is_starved h : forall g pending, sought h g pending = Free -> starved h = 0 ->
  match g with Binder _ => False | Argument i => length (stack h) <= i end.
Proof.
  induction h as [|x h IH]; intros g pending H Fed.
  - destruct g; [|cbn; lia]. unfold sought in H. now rewrite follow_stuck in H by auto.
  - rewrite sought_past in H.
    destruct x, g as [[]|[]], pending; try discriminate;
      cbn [starved krivine snd length] in *; apply IH in H; rewrite ?length_tl; lia.
Qed.

(** ** A closed program meets no unbound variable *)

Fixpoint closed_under n t :=
  match t with
  | Var k => Nat.ltb k n
  | Lam b => closed_under (S n) b
  | App a b => andb (closed_under n a) (closed_under n b)
  end.

Inductive bound : value -> Prop :=
| bound_free : bound Free
| bound_closure n t e :
    closed_under n t = true -> (forall k, k < n -> bound (e k)) -> bound (Closure t e).

Definition closed t h := bound (Closure t (environment h)) /\ Forall bound (stack h).

Lemma closed_program t : closed_under 0 t = true -> closed t [].
Proof. split; econstructor; [eassumption | lia]. Qed.

Lemma closed_app a b h : closed (App a b) h -> closed a (Pushed b :: h).
Proof.
  intros [H ?]. inversion_clear H as [|? ? ? Both]. apply andb_prop in Both as [? ?].
  split; cbn; eauto using bound_closure.
Qed.

Lemma closed_lam b h : closed (Lam b) h -> closed b (Passed :: h).
Proof.
  intros [H Hs]. inversion_clear H as [|n ? ? ? He]. split; cbn; [|destruct Hs; cbn; auto].
  apply (bound_closure (S n)); auto. intros [|k] ?; [|apply He; lia].
  destruct Hs; cbn; auto using bound_free.
Qed.

Lemma closed_var k h : closed (Var k) h ->
  match environment h k with
  | Unbound => False
  | Free => True
  | Closure t _ => closed t (Entered k :: h)
  end.
Proof.
  intros [H ?]. inversion_clear H as [|? ? ? Less He].
  apply PeanoNat.Nat.ltb_lt, He in Less. unfold closed. cbn.
  destruct Less; eauto using bound_closure.
Qed.
