(* Theorems 2, 3 and 4, and that there is exactly one sequence S*. *)

From Coq Require Import Reals Lia Lra.
From Exactseq Require Import Kernel.Operators Definitions Analysis.Sums Bridge.Dictionary.
From Exactseq Require Library.Theorem_2 Library.Theorem_3 Library.Theorem_4 Library.Existence.
Open Scope R_scope.

Lemma theorem_2 x N : is_S_star x -> (1 <= N)%nat ->
  (exists l, (1 <= l <= N)%nat /\ x N = (2 * INR l - 1) / (2 * INR N)) /\
  (forall n, (1 <= n < N)%nat -> x n <> x N).
Proof.
  intros star nonzero.
  pose proof (fun n => Theorem_2.theorem_2_part_1 #N #n _ (papers_run x N star nonzero)) as library.
  split.
  - destruct (library O) as [(l & range & point)%Functions.on_grid_iff _]. natural l.
    exists l. split; [lia|]. now rewrite !INR_IZR_INZ, <- point, lift_at.
  - intros n range. rewrite <- !(lift_at x). apply library. lia.
Qed.

Lemma theorem_3 x N n : is_S_star x -> (1 <= n <= N)%nat ->
  1 / (2 * INR N) <= x n <= 1 - 1 / (2 * INR N) /\
  (forall m, (1 <= m <= N)%nat -> m <> n -> 1 / (2 * INR N) <= Rabs (x m - x n)).
Proof.
  intros star range.
  pose proof (Theorem_3.theorem_3_part_2 _ _ (papers_run x N star ltac:(lia))) as library.
  rewrite Functions.spaced_iff, <- INR_IZR_INZ in library.
  pose proof (fun j range => proj1 (Functions.clear_iff _ _ _) (library #j range)) as gaps.
  rewrite <- (lift_at x n). split; [apply (gaps n ltac:(lia) 0%Z)|].
  intros m m_range different. rewrite <- (lift_at x m). apply Rge_le.
  destruct (Nat.lt_ge_cases m n); [|rewrite Rabs_minus_sym]; apply gaps; lia.
Qed.

Lemma same_corput x :
  (forall N, (N >= 1)%Z -> Functions.corput (lift x) N) <->
  (forall N, (1 <= N)%nat -> x N = phi (N - 1)).
Proof.
  split.
  - intros corput N nonzero. rewrite <- same_phi, Nat2Z.inj_sub, <- (lift_at x) by lia.
    apply (proj1 (Functions.corput_iff #N _)); [apply corput|]; lia.
  - intros corput N _. apply Functions.corput_iff. intros n range. natural n.
    rewrite lift_at, corput, <- same_phi, Nat2Z.inj_sub by lia. reflexivity.
Qed.

Lemma generates_corput {F} {run : Z -> Prop} x :
  ((forall N, (N >= 1)%Z -> run N) <->
   (forall N, (1 <= N)%nat -> min_argmin (F x N) (x (N + 1)%nat))) ->
  (forall N, (N >= 1)%Z -> (x 1%nat = 0 /\ run N <-> Functions.corput (lift x) N)) ->
  generated F 0 x <-> forall N, (1 <= N)%nat -> x N = phi (N - 1).
Proof.
  intros runs library. unfold generated. rewrite <- same_corput, <- runs. split.
  - intros [first steps] N nonzero. apply library; auto.
  - intros corput. split; [apply (library 1%Z), corput; lia|].
    intros N nonzero. apply library; auto.
Qed.

Lemma theorem_4 x :
  (generated g 0 x <-> forall N, (1 <= N)%nat -> x N = phi (N - 1)) /\
  (generated h 0 x <-> forall N, (1 <= N)%nat -> x N = phi (N - 1)).
Proof.
  split.
  - exact (generates_corput x (same_least_run_g x 1) (fun N => Theorem_4.theorem_4_part_1 N _)).
  - exact (generates_corput x (same_least_run_h x 1) (fun N => Theorem_4.theorem_4_part_2 N _)).
Qed.

(** * Existence and uniqueness *)

Lemma reads_earlier x y N t :
  (forall n, (1 <= n <= N)%nat -> x n = y n) -> min_argmin (f x N) t -> min_argmin (f y N) t.
Proof.
  intros agree. replace (f y N) with (f x N); [easy|].
  apply FunctionalExtensionality.functional_extensionality. intros s. unfold f. do 3 f_equal.
  apply sum_ext. intros n range. now rewrite agree.
Qed.

(* Its first N + 1 terms are those of the sequence. *)
Fixpoint stage (N n : nat) : R :=
  match N with
  | O => 1 / 2
  | S M => if Nat.leb n N then stage M n else choice 0 (min_argmin (f (stage M) N))
  end.

Lemma stage_keeps N M n : (n <= S N)%nat -> (N <= M)%nat -> stage M n = stage N n.
Proof.
  intros early. induction 1 as [|M later IH]; [reflexivity|].
  cbn [stage]. now rewrite (proj2 (Nat.leb_le _ _)) by lia.
Qed.

Lemma sequence_exists : exists x, is_S_star x.
Proof.
  exists (fun n => stage (n - 1) n). split; [reflexivity|]. intros [|N] nonzero; [lia|].
  apply (reads_earlier (stage N)); [intros; apply stage_keeps; lia|].
  rewrite Nat.add_sub. cbn [stage]. rewrite (proj2 (Nat.leb_gt _ _)) by lia.
  eapply chosen, same_least_f, Existence.existence_part_1. lia.
Qed.

Lemma sequence_unique x y : is_S_star x -> is_S_star y -> forall n, (1 <= n)%nat -> x n = y n.
Proof.
  intros [x_first x_steps] [y_first y_steps] n. induction n as [n IH] using Wf_nat.lt_wf_ind.
  intros nonzero. destruct (Nat.eq_dec n 1) as [->|later]; [congruence|].
  specialize (x_steps (n - 1)%nat ltac:(lia)). specialize (y_steps (n - 1)%nat ltac:(lia)).
  rewrite Nat.sub_add in x_steps, y_steps by lia.
  apply (reads_earlier x y) in x_steps; [|intros; apply IH; lia].
  apply Rle_antisym; [apply x_steps, y_steps | apply y_steps, x_steps].
Qed.

Ltac open_maxima :=
  unfold f in *; cbn [sum INR] in *; unfold Rmax in *; repeat destruct (Rle_dec _ _).

Lemma first_terms x : is_S_star x -> x 2%nat = 1 / 4 /\ x 3%nat = 5 / 6.
Proof.
  intros star. pose proof star as [first steps].
  assert (second : x 2%nat = 1 / 4).
  { destruct (theorem_2 x 2 star) as [(l & range & point) _]; [lia|].
    destruct (steps 1%nat) as [_ least]; [lia|]. cbn [Nat.add] in least.
    apply Rle_antisym; [|destruct l as [|[|[|]]]; try lia; cbn in point; lra].
    apply least. split; [lra|]. intros s inside.
    pose proof (pow2_ge_0 (s - 1 / 4)). pose proof (pow2_ge_0 (s - 3 / 4)). open_maxima; lra. }
  split; [exact second|].
  destruct (theorem_2 x 3 star) as [(l & range & point) _]; [lia|].
  destruct (steps 2%nat) as [[_ best] _]; [lia|]. specialize (best (5 / 6) ltac:(lra)).
  cbn [Nat.add] in best. rewrite point in *.
  destruct l as [|[|[|[|]]]]; try lia; open_maxima; lra.
Qed.
