(* A checker of certificates that Coq runs, and the proof that it is sound.

   An obligation comes as syntax, with tables that give each unknown and each atom its meaning.
   The steps are those of the Python kernel, but for hints: Operators.v proves those, and they
   come here as hypotheses. *)

From Coq Require Import Bool List QArith Qreals Reals Classical Lia Lra.
From Coq Require Import micromega.EnvRing micromega.RingMicromega micromega.RMicromega.
From Coq Require Import micromega.VarMap.
From Exactseq Require Import Kernel.Operators.
Export ListNotations.
Open Scope list_scope.
Open Scope R_scope.

(** * Syntax and meaning *)

Inductive term :=
  | Unknown (i : positive) | Number (n : Z)
  | Add (a b : term) | Subtract (a b : term) | Multiply (a b : term) | Negate (a : term)
  | Square (a : term) | Cube (a : term)
  | OfInteger (a : term)
  | Scale (a : term) (n : positive)    (* a / n *)
  | Divide (a : term) (i : positive).  (* a / the i-th real unknown *)

Inductive relation := Less | AtMost | Greater | AtLeast | Equal.
Inductive comparison := Integers (r : relation) (a b : term) | Reals (r : relation) (a b : term).

(* Atom 2i is the i-th proposition and atom 2i + 1 the i-th comparison.
   A literal is the number of an atom, with a minus sign for its negation. *)
Inductive formula :=
  | Top | Atom (i : positive) | Not (f : formula)
  | And (f g : formula) | Or (f g : formula) | Implies (f g : formula) | Iff (f g : formula)
  | If (f g h : formula).

Inductive total :=
  | Nothing | Weight (n : positive) | Bound (literal : Z)
  | Multiple (equation : positive) (factor : term)
  | Plus (s t : total) | Times (s t : total).

(* The numbers are places in the list of known formulas. *)
Inductive chain := Force (literal : Z) (reason : N) (rest : chain) | Clash (reason : N).

Inductive step :=
  | Sum (t : total)
  | Equation (goal : positive) (coefficient : Z) (t : total)
  | Chain (assumed : list Z) (c : chain).

Section Checker.
Variables (integers : VarMap.t Z) (reals : VarMap.t R) (propositions : VarMap.t Prop).
Variable comparisons : VarMap.t comparison.

Fixpoint integer (t : term) : Z :=
  match t with
  | Unknown i => find 0%Z integers i
  | Number n => n
  | Add a b => integer a + integer b
  | Subtract a b => integer a - integer b
  | Multiply a b => integer a * integer b
  | Negate a => - integer a
  | Square a => Zsquare (integer a)
  | Cube a => Zcube (integer a)
  | _ => 0
  end%Z.

Fixpoint real (t : term) : R :=
  match t with
  | Unknown i => find 0 reals i
  | Number n => IZR n
  | Add a b => real a + real b
  | Subtract a b => real a - real b
  | Multiply a b => real a * real b
  | Negate a => - real a
  | Square a => real a ^ 2
  | Cube a => real a ^ 3
  | OfInteger a => IZR (integer a)
  | Scale a n => real a / IZR (Zpos n)
  | Divide a i => real a / find 0 reals i
  end.

Definition compares (c : comparison) : Prop :=
  match c with
  | Integers r a b =>
      match r with Less => Z.lt | AtMost => Z.le | Greater => Z.gt | AtLeast => Z.ge | Equal => eq
      end (integer a) (integer b)
  | Reals r a b =>
      match r with Less => Rlt | AtMost => Rle | Greater => Rgt | AtLeast => Rge | Equal => eq
      end (real a) (real b)
  end.

Definition comparison_at : positive -> comparison :=
  find (Reals Equal (Number 0) (Number 0)) comparisons.

Definition atom (i : positive) : Prop :=
  match i with
  | xO j => find True propositions j
  | xI j => compares (comparison_at j)
  | xH => True
  end.

Fixpoint holds (f : formula) : Prop :=
  match f with
  | Top => True
  | Atom i => atom i
  | Not f => ~ holds f
  | And f g => holds f /\ holds g
  | Or f g => holds f \/ holds g
  | Implies f g => holds f -> holds g
  | Iff f g => holds f <-> holds g
  | If f g h => ite (holds f) (holds g) (holds h)
  end.

Definition of_literal (l : Z) : formula :=
  match l with Zpos i => Atom i | Zneg i => Not (Atom i) | Z0 => Top end.
Definition conjunction : list Z -> formula := fold_right (fun l => And (of_literal l)) Top.

Lemma conjunction_app ls ms :
  holds (conjunction (ls ++ ms)) -> holds (conjunction ls) /\ holds (conjunction ms).
Proof. induction ls; cbn; tauto. Qed.

(** * Polynomials, in the real unknowns, the integer unknowns and the reals' inverses *)

Definition unknowns (i : positive) : R :=
  match i with
  | xO j => find 0 reals j
  | xI (xO j) => IZR (find 0%Z integers j)
  | xI (xI j) => / find 0 reals j
  | _ => 0
  end.

Notation polynomial := (PExpr Q).
Definition constant (n : Z) : polynomial := PEc (inject_Z n).
Definition value : polynomial -> R :=
  PEeval Rplus Rmult Rminus Ropp Q2R N.to_nat pow unknowns.

Fixpoint expand (integral : bool) (t : term) : polynomial :=
  let same := expand integral in
  match t with
  | Unknown i => PEX (if integral then xI (xO i) else xO i)
  | Number n => constant n
  | Add a b => PEadd (same a) (same b)
  | Subtract a b => PEsub (same a) (same b)
  | Multiply a b => PEmul (same a) (same b)
  | Negate a => PEopp (same a)
  | Square a => PEpow (same a) 2
  | Cube a => PEpow (same a) 3
  | OfInteger a => if integral then constant 0 else expand true a
  | Scale a n => if integral then constant 0 else PEmul (same a) (PEc (1 # n))
  | Divide a i => if integral then constant 0 else PEmul (same a) (PEX (xI (xI i)))
  end.

Lemma value_constant n : value (constant n) = IZR n.
Proof. cbn. unfold Q2R. cbn. field. Qed.

Ltac open_value :=
  unfold value in *; cbn [PEeval] in *; fold value in *; rewrite ?value_constant;
  change (N.to_nat 2) with 2%nat; change (N.to_nat 3) with 3%nat.

Lemma value_integer t : value (expand true t) = IZR (integer t).
Proof.
  induction t; cbn [expand integer]; open_value; try reflexivity; unfold Zsquare, Zcube;
    rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR, ?opp_IZR, ?IHt, ?IHt1, ?IHt2; ring.
Qed.

Lemma value_real t : value (expand false t) = real t.
Proof.
  induction t; cbn [expand real]; open_value; rewrite ?IHt, ?IHt1, ?IHt2; try reflexivity.
  - apply value_integer.
  - unfold Q2R, Rdiv. cbn [Qnum Qden]. ring.
Qed.

Definition as_constant (p : polynomial) : option Q :=
  match norm 0%Q 1%Q Qplus Qmult Qminus Qopp Qeq_bool p with Pc q => Some q | _ => None end.

Lemma as_constant_sound p q : as_constant p = Some q -> value p = Q2R q.
Proof.
  unfold as_constant. intros normal.
  etransitivity; [exact (eval_pol_norm Rsor QSORaddon unknowns p)|].
  destruct (norm _ _ _ _ _ _ _ p); now inversion normal.
Qed.

(** * Sums of inequalities and equations *)

Inductive sign := Zero | NotNegative | Positive.

Definition signed (s : sign) (v : R) : Prop :=
  match s with Zero => v = 0 | NotNegative => 0 <= v | Positive => 0 < v end.

Definition sign_of_sum (s t : sign) : sign :=
  match s, t with
  | Zero, Zero => Zero
  | Positive, _ | _, Positive => Positive
  | _, _ => NotNegative
  end.
Definition sign_of_product (s t : sign) : sign :=
  match s, t with Positive, Positive => Positive | _, _ => NotNegative end.

(* The left side less the right. *)
Definition difference (c : comparison) : polynomial :=
  match c with
  | Integers _ a b => PEsub (expand true a) (expand true b)
  | Reals _ a b => PEsub (expand false a) (expand false b)
  end.

Definition no_bound : sign * polynomial := (Zero, constant 0).

Definition comparison_bound (asserted : bool) (c : comparison) : sign * polynomial :=
  let p := difference c in
  let strictly q :=
    match c with Integers _ _ _ => (NotNegative, PEsub q (constant 1)) | _ => (Positive, q) end in
  match c with Integers r _ _ | Reals r _ _ =>
    match r, asserted with
    | Greater, true | AtMost, false => strictly p
    | Less, true | AtLeast, false => strictly (PEopp p)
    | AtLeast, true | Less, false => (NotNegative, p)
    | AtMost, true | Greater, false => (NotNegative, PEopp p)
    | Equal, true => (Zero, p)
    | Equal, false => no_bound
    end
  end.

Definition literal_bound (l : Z) : sign * polynomial :=
  match l with
  | Zpos (xI i) => comparison_bound true (comparison_at i)
  | Zneg (xI i) => comparison_bound false (comparison_at i)
  | _ => no_bound
  end.

Definition bounded (b : sign * polynomial) : Prop := signed (fst b) (value (snd b)).

Lemma comparison_bound_sound (asserted : bool) c :
  (if asserted then compares c else ~ compares c) -> bounded (comparison_bound asserted c).
Proof.
  unfold bounded.
  destruct c as [[] a b | [] a b], asserted;
    cbn [compares comparison_bound no_bound difference fst snd signed]; intros known;
    open_value; rewrite ?value_integer, ?value_real; try lra;
    repeat (rewrite <- minus_IZR || rewrite <- opp_IZR); (apply IZR_le || f_equal); lia.
Qed.

Lemma literal_bound_sound l : holds (of_literal l) -> bounded (literal_bound l).
Proof.
  destruct l as [|[]|[]]; intros known; try apply value_constant;
    apply comparison_bound_sound, known.
Qed.

Fixpoint literals (t : total) : list Z :=
  match t with
  | Bound l => [l]
  | Multiple i _ => [Zpos i]
  | Plus s t | Times s t => literals s ++ literals t
  | _ => []
  end.

Fixpoint add_up (t : total) : sign * polynomial :=
  match t with
  | Nothing => no_bound
  | Weight n => (Positive, constant (Zpos n))
  | Bound l => literal_bound l
  | Multiple i factor =>
      match literal_bound (Zpos i) with
      | (Zero, p) => (Zero, PEmul p (expand false factor))
      | _ => no_bound
      end
  | Plus s t =>
      let (a, p) := add_up s in let (b, q) := add_up t in (sign_of_sum a b, PEadd p q)
  | Times s t =>
      let (a, p) := add_up s in let (b, q) := add_up t in (sign_of_product a b, PEmul p q)
  end.

Lemma add_up_sound t : holds (conjunction (literals t)) -> bounded (add_up t).
Proof.
  induction t as [|n|l|i factor|s IHs t IHt|s IHs t IHt]; cbn [add_up literals]; intros known.
  5, 6: apply conjunction_app in known as [left%IHs right%IHt]; clear IHs IHt;
    destruct (add_up s) as [[] p], (add_up t) as [[] q]; unfold bounded in *;
    cbn [fst snd signed sign_of_sum sign_of_product] in *; open_value; nra.
  - apply value_constant.
  - unfold bounded. cbn [fst snd signed]. rewrite value_constant. now apply IZR_lt.
  - apply literal_bound_sound, known.
  - pose proof (literal_bound_sound (Zpos i) (proj1 known)) as zero.
    destruct (literal_bound _) as [[] p]; try apply value_constant.
    apply Rmult_eq_0_compat_r, zero.
Qed.

Definition absurd (t : total) : bool :=
  let (s, p) := add_up t in
  match as_constant p, s with
  | Some q, Positive => Qle_bool q 0
  | Some q, _ => negb (Qle_bool 0 q)
  | None, _ => false
  end.

Lemma Qle_bool_real p q : Qle_bool p q = true <-> Q2R p <= Q2R q.
Proof. rewrite Qle_bool_iff. split; [apply Qle_Rle | apply Rle_Qle]. Qed.

Lemma absurd_sound t : absurd t = true -> ~ holds (conjunction (literals t)).
Proof.
  unfold absurd. intros checked known%add_up_sound. destruct (add_up t) as [s p].
  destruct (as_constant p) as [q|] eqn:normal; [|discriminate].
  unfold bounded in known. cbn [fst snd] in known. rewrite (as_constant_sound _ _ normal) in known.
  destruct s; cbn in known;
    rewrite ?negb_true_iff, <- ?not_true_iff_false, Qle_bool_real, Q2R_0 in checked; lra.
Qed.

Definition is_equation (c : comparison) : bool :=
  match c with Integers Equal _ _ | Reals Equal _ _ => true | _ => false end.

Definition totals (c : comparison) (coefficient : Z) (t : total) : bool :=
  let (s, p) := add_up t in
  match s, as_constant (PEsub p (PEmul (constant coefficient) (difference c))) with
  | Zero, Some q => Qeq_bool q 0 && is_equation c && negb (coefficient =? 0)%Z
  | _, _ => false
  end.

Lemma totals_sound c n t : totals c n t = true -> holds (conjunction (literals t)) -> compares c.
Proof.
  unfold totals. intros checked known%add_up_sound.
  destruct (add_up t) as [[] p]; try discriminate.
  destruct (as_constant _) as [q|] eqn:normal; [|discriminate].
  apply andb_prop in checked as [[zero%Qeq_bool_eq%Qeq_eqR equation]%andb_prop nonzero].
  apply negb_true_iff, Z.eqb_neq, not_0_IZR in nonzero. apply as_constant_sound in normal.
  rewrite zero, Q2R_0 in normal. unfold bounded in known. cbn [fst snd signed] in known.
  assert (vanishes : value (difference c) = 0) by (revert normal; open_value; nra).
  revert vanishes. destruct c as [[] a b | [] a b]; try discriminate; cbn [difference compares];
    open_value; rewrite ?value_integer, ?value_real; intros; [apply eq_IZR|]; lra.
Qed.

(** * Chains of forced literals *)

Definition valuation := positive -> option bool.

Definition assume (l : Z) (v : valuation) : valuation :=
  match l with
  | Zpos i => fun j => if Pos.eqb i j then Some true else v j
  | Zneg i => fun j => if Pos.eqb i j then Some false else v j
  | Z0 => v
  end.

Definition both (a b : option bool) : option bool :=
  match a, b with
  | Some false, _ | _, Some false => Some false
  | Some true, Some true => Some true
  | _, _ => None
  end.

Notation opposite := (option_map negb).

Fixpoint truth (v : valuation) (f : formula) : option bool :=
  match f with
  | Top => Some true
  | Atom i => v i
  | Not f => opposite (truth v f)
  | And f g => both (truth v f) (truth v g)
  | Or f g => opposite (both (opposite (truth v f)) (opposite (truth v g)))
  | Implies f g => opposite (both (truth v f) (opposite (truth v g)))
  | Iff f g => match truth v f, truth v g with Some a, Some b => Some (eqb a b) | _, _ => None end
  | If f g h => match truth v f with Some a => if a then truth v g else truth v h | None => None end
  end.

Definition says (answer : option bool) (P : Prop) : Prop :=
  match answer with Some true => P | Some false => ~ P | None => True end.
Definition correct (v : valuation) : Prop := forall i, says (v i) (atom i).

Lemma assume_correct l v : holds (of_literal l) -> correct v -> correct (assume l v).
Proof.
  intros known others j. destruct l as [|i|i]; cbn; try destruct (Pos.eqb_spec i j) as [<-|]; auto.
Qed.

Lemma truth_sound v f : correct v -> says (truth v f) (holds f).
Proof.
  intros atoms. induction f; cbn [truth holds]; [exact I | apply atoms | ..].
  1: destruct (truth v f) as [[]|]; cbn in *; tauto.
  1-4: destruct (truth v f1) as [[]|], (truth v f2) as [[]|]; cbn in *; tauto.
  destruct (truth v f1) as [[]|]; [rewrite ite_yes | rewrite ite_no |]; easy.
Qed.

Definition refutes (known : list formula) (v : valuation) (reason : N) : bool :=
  match truth v (List.nth (N.to_nat reason) known Top) with Some false => true | _ => false end.

Lemma refutes_sound known v reason :
  Forall holds known -> refutes known v reason = true -> ~ correct v.
Proof.
  unfold refutes. intros all checked atoms. set (f := List.nth _ known Top) in checked.
  pose proof (truth_sound v f atoms) as answer. destruct (truth v f) as [[]|]; try discriminate.
  apply answer. subst f.
  destruct (nth_in_or_default (N.to_nat reason) known Top) as [member | ->]; [|exact I].
  exact (proj1 (Forall_forall _ _) all _ member).
Qed.

Fixpoint clashes (known : list formula) (v : valuation) (c : chain) : bool :=
  match c with
  | Force l reason rest => refutes known (assume (- l) v) reason && clashes known (assume l v) rest
  | Clash reason => refutes known v reason
  end.

Lemma clashes_sound known c :
  Forall holds known -> forall v, clashes known v c = true -> ~ correct v.
Proof.
  intros all. induction c as [l reason rest IH|reason]; intros v checked atoms.
  - apply andb_prop in checked as [forced later].
    assert (cases : holds (of_literal l) \/ holds (of_literal (- l))) by (destruct l; cbn; tauto).
    destruct cases; [eapply IH | eapply refutes_sound]; eauto using assume_correct.
  - eapply refutes_sound; eauto.
Qed.

(** * Certificates *)

(* The literals that cannot all hold, if the step is valid. *)
Definition lesson (known : list formula) (s : step) : option (list Z) :=
  match s with
  | Sum t => if absurd t then Some (literals t) else None
  | Equation (xI i) n t =>
      if totals (comparison_at i) n t then Some (Zneg (xI i) :: literals t) else None
  | Equation _ _ _ => None
  | Chain assumed c =>
      if clashes known (fold_right assume (fun _ => None) assumed) c then Some assumed else None
  end.

Lemma lesson_sound known s ls :
  Forall holds known -> lesson known s = Some ls -> ~ holds (conjunction ls).
Proof.
  intros all. destruct s as [t|[i| |] n t|assumed c]; cbn [lesson]; try discriminate.
  - destruct (absurd t) eqn:checked; intros [= <-]. now apply absurd_sound.
  - destruct (totals _ n t) eqn:checked; intros [= <-] [denied equations].
    exact (denied (totals_sound _ _ _ checked equations)).
  - destruct (clashes _ _ c) eqn:checked; intros [= <-] supposed.
    apply (clashes_sound _ _ all _ checked). clear checked.
    induction assumed; [easy|]. destruct supposed. apply assume_correct; auto.
Qed.

Fixpoint run (known : list formula) (steps : list step) : bool :=
  match steps with
  | [] => false
  | s :: rest =>
      match lesson known s with
      | None => false
      | Some [] => true
      | Some ls => run (known ++ [Not (conjunction ls)]) rest
      end
  end.

Lemma run_sound steps : forall known, run known steps = true -> ~ Forall holds known.
Proof.
  induction steps as [|s rest IH]; intros known checked all; [discriminate|].
  cbn [run] in checked. destruct (lesson known s) as [ls|] eqn:learnt; [|discriminate].
  apply lesson_sound in learnt; [|exact all]. destruct ls; [exact (learnt I)|].
  apply (IH _ checked), Forall_app. auto.
Qed.

Fixpoint denial (f : formula) : list formula :=
  match f with Implies f g => f :: denial g | _ => [Not f] end.

Lemma denial_sound f : ~ holds f -> Forall holds (denial f).
Proof. induction f; cbn [denial]; auto. intros []%imply_to_and. auto. Qed.

Theorem certified f steps : run (denial f) steps = true -> holds f.
Proof.
  intros checked. apply NNPP. intros denied%denial_sound. exact (run_sound _ _ checked denied).
Qed.
End Checker.

(* Comparing the meaning with a goal must open these, and never what the goal is about. *)
Strategy expand [integer real compares comparison_at atom holds find].

Notation Empty := VarMap.Empty.
Notation Elt := VarMap.Elt.
Notation Branch := VarMap.Branch.

(* The two checks that are put off here are made once, at Qed, by Coq's kernel:
   that the syntax means the goal, and that the checker accepts the certificate. *)
Tactic Notation "certify" uconstr(integers) uconstr(reals) uconstr(propositions)
    uconstr(comparisons) uconstr(f) uconstr(steps) :=
  exact_no_check (certified integers reals propositions comparisons f steps
                    ltac:(vm_cast_no_check (@eq_refl bool true))).
