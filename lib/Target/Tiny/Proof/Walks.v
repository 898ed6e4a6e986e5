(** * The two walks over the history *)

From Coq Require Import List Lia.
From Tiny Require Import Definitions Runs Rules History Marks Tokens Copy.
Import ListNotations.

(** ** A lookup *)

Fixpoint pending_marks pending :=
  match pending with
  | [] => []
  | k :: pending => Lambda :: pile Index (S k) (pending_marks pending)
  end.

Definition marks_for g pending :=
  match g with
  | Binder k => pile Index (S k) (pending_marks pending)
  | Argument i => pile Lambda i (pending_marks pending)
  end.

Lemma looks_past weak whole x h g pending c :
  walking whole _0 (marks_for g pending) (bits (x :: h)) c ->
  leads (reducer weak)
    match look_past x g pending with
    | inl t => eq (after_copy weak (spell t (_0 :: whole)))
    | inr (g', pending') => walking whole _0 (marks_for g' pending') (bits h)
    end 1 c.
Proof.
  intros W. destruct x as [|t|j].
  - apply (at_lambda _ _ weak) in W. now destruct g as [[]|[]], pending.
  - apply (leads_then _ _ _ _ _ _ (at_term _ _ _ _ _ _ _ W)). clear. intros c W.
    apply leads_fewer with 1; [|auto].
    destruct g as [[]|[]], pending;
      (now apply (copies_argument _ _ _ _ _ W)) || now apply (at_application _ _ _ _ _ _ _ W).
  - apply (at_joint _ _ weak) in W. now destruct g as [[]|[]], pending.
Qed.

(** The walk has come to the left end, with no mark or a lambda on top. *)
Definition fallen_off whole flag c :=
  exists ms, walking whole flag ms [] c /\ hd Lambda ms = Lambda.

Definition lookup_ends weak whole h v c :=
  match v with
  | Closure t _ => leads (reducer weak) (eq (after_copy weak (spell t (_0 :: whole)))) 1 c
  | Free => leads (reducer weak) (fallen_off whole _0) (@length event h) c
  | Unbound => True
  end.

Lemma finds_sought weak whole h : forall g pending c,
  walking whole _0 (marks_for g pending) (bits h) c ->
  lookup_ends weak whole h (sought h g pending) c.
Proof.
  induction h as [|x h IH]; intros g pending c W.
  - unfold sought. destruct g as [|[]]; rewrite follow_stuck by auto; [exact I | ..];
      apply leads_now; eexists; split; eauto. now destruct pending.
  - apply (looks_past weak) in W. rewrite sought_past.
    destruct (look_past x g pending) as [|[g' pending']]; [exact W|].
    specialize (IH g' pending').
    destruct (sought h g' pending'); [exact I | ..]; apply (leads_then _ _ _ _ _ _ W); intros c' W';
      (eapply leads_fewer; [apply IH, W' | cbn; lia]).
Qed.

Theorem looks_up weak k h (w := spell (Var k) (bits h)) :
  lookup_ends weak w h (environment h k) (before_lookup w).
Proof.
  assert (Start : leads (reducer weak) (walking w _0 (marks_for (Binder k) []) (bits h)) 0
                        (before_lookup w)).
  { cbn [marks_for pile]. rewrite <- pile_under. apply pushes_indices. marks_fit. }
  pose proof (finds_sought weak w h (Binder k) []) as Finds. unfold sought in Finds. cbn in Finds.
  destruct (environment h k); [exact I | ..]; apply (leads_then _ _ _ _ _ _ Start); intros;
    rewrite PeanoNat.Nat.sub_0_r; now apply Finds.
Qed.

(** ** Matching every lambda, which only the weak reducer does *)

Lemma matches_lambdas whole h : forall i c, walking whole _1 (pile Lambda i []) (bits h) c ->
  leads (reducer true)
        (walking whole _1 (pile Lambda (starved h + (i - length (stack h))) []) []) 0 c.
Proof.
  induction h as [|x h IH]; intros i c W.
  { apply leads_now. cbn. now rewrite PeanoNat.Nat.sub_0_r. }
  set (j := match x with Passed => S i | Pushed _ => pred i | Entered _ => i end).
  replace (starved (x :: h) + _) with (starved h + (j - length (stack h)))
    by (destruct x; cbn [starved krivine snd length]; rewrite ?length_tl; lia).
  eapply leads_then with (m := 1); [|apply IH]. destruct x.
  - apply (at_lambda _ _ true) in W. now destruct i.
  - apply (leads_then _ _ _ _ _ _ (at_term _ _ _ _ _ _ _ W)). intros c' W'.
    apply leads_fewer with 1; [|auto]. destruct i; now apply (at_application _ _ _ _ _ _ _ W').
  - apply (at_joint _ _ true) in W. now destruct i.
Qed.

(** ** At the left end *)

Lemma head_falls_off whole c : fallen_off whole _0 c -> leads (reducer false) finished 0 c.
Proof. intros (ms & (r & _ & ->) & _). cbn. rewrite blanks_unfold. run. now apply leads_now. Qed.

Lemma weak_falls_off whole flag ms c : walking whole flag ms [] c -> hd Lambda ms = Lambda ->
  leads (reducer true) match ms with [] => eq (before_switch flag whole) | _ => finished end 0 c.
Proof.
  intros (r & H & ->) Kind. destruct (holds_next H) as (b & r' & -> & Next).
  cbn [unmarked]. rewrite blanks_unfold.
  destruct ms as [|[]]; try discriminate; find_top Next.
  - do 3 run_once. apply leads_now.
    now rewrite <- blanks_unfold, (passed_unread _ _ [b]), Top.
  - run. now apply leads_now.
Qed.

(** ** From one walk to the other *)

Lemma starts_lookup k w :
  leads (reducer true) (eq (before_lookup (_1 :: unary k w))) 0
        (before_switch _1 (_1 :: unary k w)).
Proof.
  unfold before_switch. cbn [unread]. rewrite unmarked_unary. run. now apply leads_now.
Qed.

Theorem checks_lambdas k h (w := spell (Var k) (bits h)) :
  leads (reducer true) match starved h with 0 => eq (before_lookup w) | _ => finished end 0
        (before_switch _0 w).
Proof.
  apply leads_then with (P := walking w _1 [] (bits h)) (m := 0).
  { unfold before_switch, w. cbn [spell unread]. rewrite unmarked_unary. run.
    apply passes_variable. marks_fit. }
  intros c W. apply (leads_then _ _ _ _ _ _ (matches_lambdas _ _ 0 _ W)). clear. intros c W.
  cbn in W. rewrite <- plus_n_O in W.
  destruct (starved h); apply weak_falls_off in W; auto.
  apply (leads_through _ _ _ _ _ _ W), starts_lookup.
Qed.
