(** * A simulator, to run the steps in which a machine writes its program

    Nearly all those steps cross the tape without changing it, so the simulator
    crosses such a stretch in a loop that looks up no rule. *)

From Coq Require Import List NArith Bool.
From Tiny Require Import Definitions Runs.
Import ListNotations.

Definition symbol_eq_dec (a b : symbol) : {a = b} + {a <> b}.
Proof. decide equality. Defined.
Definition move_eq_dec (a b : move) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

(** ** Tapes as lists *)

Definition cells_of := fold_right Cell blanks.

Definition trim := fold_right (fun s l => match s, l with _0, [] => [] | _, _ => s :: l end) [].

Lemma cells_of_trim l : cells_of (trim l) = cells_of l.
Proof.
  induction l as [|s l IH]; [reflexivity|]. cbn. fold (trim l) (cells_of l). rewrite <- IH.
  destruct s, (trim l); auto using blanks_unfold.
Qed.

Record snapshot :=
  Snapshot { heading : move; state_of : N; behind : list symbol; ahead : list symbol }.

Definition shown x := facing (heading x) (state_of x) (cells_of (behind x)) (cells_of (ahead x)).

Definition tidy x := Snapshot (heading x) (state_of x) (trim (behind x)) (trim (ahead x)).

Lemma shown_tidy x : shown (tidy x) = shown x.
Proof. unfold shown. cbn [tidy behind ahead]. now rewrite !cells_of_trim. Qed.

(** ** Remembering a function's first values *)

Inductive memo A := Unknown | Known (here : A) (even odd : memo A).

Fixpoint remember {A} depth (f : positive -> A) :=
  match depth with
  | 0 => Unknown A
  | S d => Known A (f xH) (remember d (fun p => f (xO p))) (remember d (fun p => f (xI p)))
  end.

Fixpoint recall {A} (m : memo A) p :=
  match m, p with
  | Unknown _, _ => None
  | Known _ a _ _, xH => Some a
  | Known _ _ m _, xO p | Known _ _ _ m, xI p => recall m p
  end.

Lemma recall_remember {A} depth : forall f p (a : A),
  recall (remember depth f) p = Some a -> a = f p.
Proof.
  induction depth as [|d IH]; intros f [] a H; try discriminate;
    [exact (IH _ _ _ H) .. | now inversion H].
Qed.

(** ** Sweeps *)

(** What a state crosses: clear marks with their bits, 0s, 1s, or nothing. *)
Inductive sweep := Pairs | Zeros | Ones | Nothing.

Fixpoint cross_pairs b a :=
  match a with _1 :: s :: a => cross_pairs (s :: _1 :: b) a | _ => (b, a) end.
Fixpoint cross_zeros b a := match a with _0 :: a => cross_zeros (_0 :: b) a | _ => (b, a) end.
Fixpoint cross_ones b a := match a with _1 :: a => cross_ones (_1 :: b) a | _ => (b, a) end.

Definition cross how d q b a :=
  let '(b, a) := match how with
                 | Pairs => cross_pairs b a
                 | Zeros => cross_zeros b a
                 | Ones => cross_ones b a
                 | Nothing => (b, a)
                 end in
  Snapshot d q b a.

Section Simulator.
Variable M : machine N.

Definition passes d q s next : {M q s = Some (s, d, next)} + {True}.
Proof.
  destruct (M q s) as [[[s' d'] next']|]; [|now right].
  destruct (symbol_eq_dec s' s), (move_eq_dec d' d), (N.eq_dec next' next);
    [left; congruence | now right ..].
Defined.

Definition sweep_of d q :=
  let next := match M q _1 with Some (_, _, next) => next | None => q end in
  match passes d q _1 next, passes d next _0 q, passes d next _1 q with
  | left _, left _, left _ => Pairs
  | _, _, _ => if passes d q _0 q then Zeros else if passes d q _1 q then Ones else Nothing
  end.

Lemma cross_sound P d q : forall a b,
  leads M P 0 (shown (cross (sweep_of d q) d q b a)) -> leads M P 0 (shown (Snapshot d q b a)).
Proof.
  unfold sweep_of. repeat destruct passes; auto.
  all: fix IH 1; intros [|[] a] b H; try exact H.
  1: destruct a as [|[] a]; [exact H | eapply go_on; [eassumption|] ..].
  all: eapply go_on; [eassumption | exact (IH a _ H)].
Qed.

(** ** Running *)

Definition planned q s := option_map (fun '(w, d, next) => (w, d, next, sweep_of d next)) (M q s).
Definition plan p := (planned (Pos.pred_N p) _0, planned (Pos.pred_N p) _1).

Definition follow x (rule : option (symbol * move * N * sweep)) :=
  match rule with
  | Some (w, d, next, how) =>
      if move_eq_dec (heading x) d then cross how d next (w :: behind x) (tl (ahead x))
      else cross how d next (w :: tl (ahead x)) (behind x)
  | None => x
  end.

Lemma follow_sound P x :
  leads M P 0 (shown (follow x (planned (state_of x) (hd _0 (ahead x))))) -> leads M P 0 (shown x).
Proof.
  destruct x as [d q b a]. unfold planned. cbn [state_of ahead].
  destruct (M q _) as [[[w d'] next]|] eqn:Rule; auto. unfold shown at 2. cbn [ahead].
  replace (cells_of a) with (hd _0 a ::: cells_of (tl a)) by (destruct a; auto using blanks_unfold).
  destruct d, d'; intros H; apply cross_sound in H;
    (eapply go_on + eapply turn_back); eassumption.
Qed.

(** Makes up to 2^n steps, each with the sweep after it, until it is to [stop]. *)
Fixpoint run_to plans (stop : nat -> snapshot -> bool) n x :=
  if stop n x then x else
  match n, recall plans (N.succ_pos (state_of x)) with
  | S n, _ => run_to plans stop n (run_to plans stop n x)
  | 0, Some (on_0, on_1) => follow x match hd _0 (ahead x) with _0 => on_0 | _1 => on_1 end
  | 0, None => x
  end.

Lemma run_to_sound P depth stop n : forall x,
  leads M P 0 (shown (run_to (remember depth plan) stop n x)) -> leads M P 0 (shown x).
Proof.
  induction n; intros x; cbn [run_to]; destruct stop; auto.
  destruct recall eqn:Plan; auto. apply recall_remember in Plan as ->.
  unfold plan. rewrite N.pos_pred_succ. intros H. apply follow_sound. now destruct hd.
Qed.
End Simulator.

(** The tape when the table first comes to the state [goal], which should take
    so many [steps] and leave so many [cells]. The limits are there so that a
    wrong table fails soon. Each of k states of data is counted up to less than
    2k, in fewer than 32 sweeps for each count. *)
Definition simulate (T : table) goal steps cells :=
  let k := N.of_nat (length T) in
  let room := cells + 4 * length T in
  let stop n x :=
    if N.eqb (state_of x) goal then true
    else if Nat.ltb n 10 then false
    else Nat.ltb room (length (behind x) + length (ahead x)) in
  tidy (run_to (remember (N.size_nat k) (plan (rules_of T))) stop
               (N.size_nat (N.min steps (64 * k * k))) (Snapshot R 0 [] [])).

Theorem simulate_sound T goal steps cells :
  leads (rules_of T) (eq (shown (simulate T goal steps cells))) 0 (At 0%N blanks _0 blanks).
Proof.
  unfold simulate. rewrite shown_tidy.
  eapply (run_to_sound _ _ _ _ _ (Snapshot R 0 [] [])), leads_now. reflexivity.
Qed.
