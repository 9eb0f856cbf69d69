(* What the kernel's operators mean in Coq, and why its schemas and rules are valid. *)

From Coq Require Export Reals.
From Coq Require Import ClassicalEpsilon FunctionalExtensionality Lia Lra Wf_Z.
Open Scope R_scope.

Notation Sequence := (Z -> R).
Notation Points := (Z -> Z -> R).

Definition ite {A} (P : Prop) (a b : A) : A := if excluded_middle_informative P then a else b.
Definition indicator (P : Prop) : Z := ite P 1%Z 0%Z.
Definition store {A} (s : Z -> A) (i : Z) (v : A) : Z -> A := fun j => ite (i = j) v (s j).
Definition Zsquare (n : Z) : Z := n * n.
Definition Zcube (n : Z) : Z := n * n * n.

Lemma ite_yes {A} (P : Prop) (a b : A) : P -> ite P a b = a.
Proof. unfold ite. destruct (excluded_middle_informative P); tauto. Qed.

Lemma ite_no {A} (P : Prop) (a b : A) : ~ P -> ite P a b = b.
Proof. unfold ite. destruct (excluded_middle_informative P); tauto. Qed.

Lemma ite_intro (P Q1 Q2 : Prop) : (P -> Q1) -> (~ P -> Q2) -> ite P Q1 Q2.
Proof. unfold ite. destruct (excluded_middle_informative P); tauto. Qed.

(** * The schemas of hints. One that is stated for both sorts of number ends in the sort. *)

Lemma hint_ite {A} (P : Prop) (a b : A) : ite P (ite P a b = a) (ite P a b = b).
Proof. apply ite_intro; [apply ite_yes | apply ite_no]. Qed.

Lemma hint_max_Z (a b : Z) : ite (a <= b)%Z (Z.max a b = b) (Z.max a b = a).
Proof. apply ite_intro; lia. Qed.

Lemma hint_max_R (a b : R) : ite (a <= b) (Rmax a b = b) (Rmax a b = a).
Proof. unfold Rmax. apply ite_intro; destruct (Rle_dec a b); tauto. Qed.

Lemma hint_min_Z (a b : Z) : ite (a <= b)%Z (Z.min a b = a) (Z.min a b = b).
Proof. apply ite_intro; lia. Qed.

Lemma hint_min_R (a b : R) : ite (a <= b) (Rmin a b = a) (Rmin a b = b).
Proof. unfold Rmin. apply ite_intro; destruct (Rle_dec a b); tauto. Qed.

Lemma hint_abs_Z (a : Z) : ite (a >= 0)%Z (Z.abs a = a) (Z.abs a = (- a)%Z).
Proof. apply ite_intro; lia. Qed.

Lemma hint_abs_R (a : R) : ite (a >= 0) (Rabs a = a) (Rabs a = - a).
Proof. unfold Rabs. apply ite_intro; destruct (Rcase_abs a); lra. Qed.

Lemma hint_indicator (P : Prop) : ite P (indicator P = 1%Z) (indicator P = 0%Z).
Proof. apply hint_ite. Qed.

Lemma hint_inverse (b : R) : ite (b = 0) (1 / b = 0) (b * (1 / b) = 1).
Proof. apply ite_intro; [intros ->; unfold Rdiv; rewrite Rinv_0; ring | intros; now field]. Qed.

Lemma hint_division (a b : Z) :
  (b > 0 -> a = b * (a / b) + a mod b /\ a mod b >= 0 /\ a mod b < b)%Z.
Proof. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b). lia. Qed.

Lemma hint_floor (a : R) : IZR (Int_part a) <= a /\ a < IZR (Int_part a) + 1.
Proof. pose proof (base_Int_part a). lra. Qed.

Lemma hint_trichotomy_Z (a b : Z) : (a < b \/ a = b \/ a > b)%Z.
Proof. lia. Qed.

Lemma hint_trichotomy_R (a b : R) : a < b \/ a = b \/ a > b.
Proof. lra. Qed.

Lemma hint_square_Z (a : Z) : (a * a >= 0)%Z.
Proof. nia. Qed.

Lemma hint_square_R (a : R) : a * a >= 0.
Proof. nra. Qed.

Lemma hint_read {A} (s : Z -> A) i v j : ite (i = j) (store s i v j = v) (store s i v j = s j).
Proof. apply hint_ite. Qed.

Lemma hint_symmetry {A} (a b : A) : a = b -> b = a.
Proof. congruence. Qed.

Lemma hint_transitivity {A} (a b c : A) : a = b /\ b = c -> a = c.
Proof. intros []. congruence. Qed.

Lemma equal_iff (P Q : Prop) : P = Q -> (P <-> Q).
Proof. intros ->. reflexivity. Qed.

Lemma same_call {A B} (f g : A -> B) a b : f = g -> a = b -> f a = g b.
Proof. congruence. Qed.

(* The congruence schema: equal arguments give equal values. *)
Ltac congruent :=
  intros equal; decompose [and] equal;
  lazymatch goal with |- _ <-> _ => apply equal_iff | _ => idtac end;
  congruence.

(** * Substitution *)

(* The kernel moves the embedding of Z in R inside every sum, difference and product. *)
Ltac push_casts fact :=
  repeat lazymatch type of fact with
    | context [IZR (?a + ?b)] => rewrite (plus_IZR a b) in fact
    | context [IZR (?a - ?b)] => rewrite (minus_IZR a b) in fact
    | context [IZR (?a * ?b)] => rewrite (mult_IZR a b) in fact
    | context [IZR (- ?a)] => rewrite (opp_IZR a) in fact
    end.

(* Each of these makes a formula the goal's first hypothesis. *)
Ltac cite proof := generalize proof.
Ltac cite_with_casts proof := pose proof proof as cited; push_casts cited; revert cited.
Ltac cite_congruence formula := cut formula; [|clear; congruent].

(** * Induction and recursion, on an integer that falls and stays at least 0 *)

Lemma descent (P : Z -> Prop) :
  (forall n, (forall m, (m >= 0 /\ m < n)%Z -> P m) -> P n) -> forall n, P n.
Proof.
  intros step n. apply step. intros m [natural _].
  apply Zlt_0_ind; [|lia]. intros k earlier _. apply step. intros. apply earlier. lia.
Qed.

Section Recursion.
  Context {A : Type} (default : A) (body : (Z -> A) -> Z -> A).

  (* The values that a body may read at n. *)
  Definition before (n : Z) (f : Z -> A) (m : Z) : A := ite (m >= 0 /\ m < n)%Z (f m) default.

  Fixpoint with_fuel (fuel : nat) (n : Z) : A :=
    body (before n (match fuel with O => fun _ => default | S less => with_fuel less end)) n.

  Definition recursion (n : Z) : A := with_fuel (Z.to_nat n) n.

  Lemma before_ext n f g : (forall m, (m >= 0 /\ m < n)%Z -> f m = g m) -> before n f = before n g.
  Proof.
    intros same. extensionality m. unfold before, ite.
    destruct (excluded_middle_informative _); auto.
  Qed.

  Lemma enough_fuel n :
    forall fuel, (n <= Z.of_nat fuel)%Z -> with_fuel fuel n = body (before n recursion) n.
  Proof.
    induction n as [n IH] using descent.
    intros [|less] enough; cbn [with_fuel]; f_equal; apply before_ext; intros m earlier; [lia|].
    unfold recursion. rewrite !IH by lia. reflexivity.
  Qed.

  Lemma recursion_eq n : recursion n = body (before n recursion) n.
  Proof. apply enough_fuel. lia. Qed.

  Lemma before_eq n f m m' : m = m' -> (m' >= 0 /\ m' < n)%Z -> before n f m = f m'.
  Proof. intros ->. apply ite_yes. Qed.
End Recursion.

Lemma same_ite {A} (P Q : Prop) (a a' b b' : A) :
  P = Q -> (Q -> a = a') -> (~ Q -> b = b') -> ite P a b = ite Q a' b'.
Proof. intros ->. unfold ite. destruct (excluded_middle_informative Q); auto. Qed.

Lemma same_implication (P P' Q Q' : Prop) : P = P' -> Q = Q' -> (P -> Q) = (P' -> Q').
Proof. intros -> ->. reflexivity. Qed.

(* Remove each `before` from the left side, as the context shows that its call descends. *)
Ltac same_body :=
  lazymatch goal with
  | |- ?a = ?a => reflexivity
  | |- ite _ _ _ = _ => apply same_ite; [|intro|intro]; same_body
  | |- before _ _ _ _ = _ => apply before_eq; [same_body | tauto]
  | |- (_ -> _) = _ => apply same_implication; same_body
  | |- ?f ?a = ?g ?b => apply (same_call f g a b); same_body
  end.

(* Call the recursive function `self`, and open its value at n. *)
Ltac unroll n :=
  lazymatch goal with |- _ <-> _ => apply equal_iff | _ => idtac end;
  lazymatch goal with |- context [recursion ?default ?body] =>
    generalize (recursion_eq default body n); generalize (recursion default body)
  end;
  intros self unrolled; rewrite unrolled; clear unrolled; cbv beta.

(** * Choice, and the quantifiers that are made from it *)

Definition choice {A} (default : A) (P : A -> Prop) : A := epsilon (inhabits default) P.

Lemma chosen {A} (default : A) (P : A -> Prop) v : P v -> P (choice default P).
Proof. intros holds. unfold choice. apply epsilon_spec. now exists v. Qed.

Lemma some_iff {A} (default : A) (P : A -> Prop) : P (choice default P) <-> exists v, P v.
Proof. split; [eauto | intros [v holds]; now apply chosen with v]. Qed.

Lemma every_iff {A} (default : A) (P : A -> Prop) :
  P (choice default (fun v => ~ P v)) <-> forall v, P v.
Proof.
  split; [|auto]. intros holds v. apply NNPP. intros fails.
  exact (chosen default (fun v => ~ P v) v fails holds).
Qed.
