(** * Definitions

    The claim is stated in these terms, so they are all that you must trust. *)

From Coq Require Import List NArith Relations.
Import ListNotations.

(** ** Turing machines with two symbols, on a tape that is endless both ways *)

Inductive symbol := _0 | _1.
Inductive move := L | R.
CoInductive cells := Cell { first : symbol; rest : cells }.
CoFixpoint blanks := Cell _0 blanks.

(** A rule says what to write, where to move, and which state comes next. *)
Definition machine (state : Type) := state -> symbol -> option (symbol * move * state).
Record configuration (state : Type) :=
  At { current : state; on_left : cells; scanned : symbol; on_right : cells }.
Arguments At {state}.

Definition step {state} (M : machine state) c :=
  let 'At q l s r := c in
  match M q s with
  | Some (w, L, next) => Some (At next (rest l) (first l) (Cell w r))
  | Some (w, R, next) => Some (At next (Cell w l) (first r) (rest r))
  | None => None
  end.

Inductive halts_after {state} (M : machine state) : nat -> configuration state -> Prop :=
| halts_now c : step M c = None -> halts_after M 0 c
| halts_later n c c' : step M c = Some c' -> halts_after M n c' -> halts_after M (S n) c.

(** Row q of a table has the rules of state q for 0 and for 1. A run starts in
    state 0 on a blank tape, and halts in a state that has no row. *)
Definition table := list ((symbol * move * N) * (symbol * move * N)).
Definition rules_of (T : table) : machine N := fun q s =>
  option_map (match s with _0 => fst | _1 => snd end) (nth_error T (N.to_nat q)).
Definition halts_in (T : table) n := halts_after (rules_of T) n (At 0%N blanks _0 blanks).
Definition halts (T : table) := exists n, halts_in T n.

(** ** Lambda calculus, with de Bruijn indices from 0 *)

Inductive term := Var (index : nat) | Lam (body : term) | App (function argument : term).

Definition push {A} (a : A) (f : nat -> A) k := match k with 0 => a | S j => f j end.
Fixpoint rename (f : nat -> nat) t :=
  match t with
  | Var k => Var (f k)
  | Lam b => Lam (rename (push 0 (fun k => S (f k))) b)
  | App a b => App (rename f a) (rename f b)
  end.
Fixpoint substitute (f : nat -> term) t :=
  match t with
  | Var k => f k
  | Lam b => Lam (substitute (push (Var 0) (fun k => rename S (f k))) b)
  | App a b => App (substitute f a) (substitute f b)
  end.

Inductive beta : term -> term -> Prop :=
| beta_redex b a : beta (App (Lam b) a) (substitute (push a Var) b)
| beta_body b b' : beta b b' -> beta (Lam b) (Lam b')
| beta_function a a' b : beta a a' -> beta (App a b) (App a' b)
| beta_argument a b b' : beta b b' -> beta (App a b) (App a b').
Definition reduces := clos_refl_trans term beta.
Definition beta_equal := clos_refl_sym_trans term beta.

(** A neutral term is a variable applied to any number of arguments. *)
Fixpoint neutral t := match t with Var _ => True | Lam _ => False | App a _ => neutral a end.
Definition weak_head_normal_form t := match t with Lam _ => True | _ => neutral t end.
Fixpoint head_normal_form t := match t with Lam b => head_normal_form b | _ => neutral t end.
Definition has (form : term -> Prop) t := exists u, reduces t u /\ form u.

Definition numeral n := Lam (Lam (Nat.iter n (App (Var 1)) (Var 0))).
