(* From bounds on the squared discrepancy to bounds on the limit superior of L2 / sqrt(log N). *)

From Coq Require Import Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
From Exactseq Require Import Definitions Analysis.Sums.
Open Scope R_scope.

Lemma limsup_at_most u l :
  (forall e, 0 < e -> exists M, forall N, (M <= N)%nat -> u N <= l + e) -> Rbar_le (LimSup_seq u) l.
Proof.
  intros bounded. unfold LimSup_seq. destruct (ex_LimSup_seq u) as [[top| |] is_top]; cbn; auto.
  - apply Rnot_lt_le. intros above. assert (half : 0 < (top - l) / 2) by lra.
    destruct (bounded _ half) as [M small], (is_top (mkposreal _ half)) as [often _].
    destruct (often M) as (N & late & large). specialize (small N late). cbn in large. lra.
  - destruct (bounded 1 Rlt_0_1) as [M small], (is_top (l + 1) M) as (N & late & large).
    specialize (small N late). lra.
Qed.

Lemma limsup_at_least u l :
  (forall M, exists N, (M <= N)%nat /\ l <= u N) -> Rbar_le l (LimSup_seq u).
Proof.
  intros often. unfold LimSup_seq. destruct (ex_LimSup_seq u) as [[top| |] is_top]; cbn; auto.
  - apply Rnot_lt_le. intros below. assert (gap : 0 < l - top) by lra.
    destruct (is_top (mkposreal _ gap)) as [_ [M small]], (often M) as (N & late & large).
    specialize (small N late). cbn in small. lra.
  - destruct (is_top l) as [M small], (often M) as (N & late & large).
    specialize (small N late). lra.
Qed.

Lemma log_grows bound : exists M, forall N, (M <= N)%nat -> (1 <= N)%nat /\ bound < ln (INR N).
Proof.
  destruct (nfloor_ex (exp bound)) as [M [_ large]]; [apply Rlt_le, exp_pos|].
  exists (S M). intros N late. split; [lia|].
  rewrite <- (ln_exp bound). apply ln_increasing; [apply exp_pos|].
  apply le_INR in late. rewrite S_INR in late. lra.
Qed.

Lemma quotient_as_root x N :
  0 < ln (INR N) -> L2 x N / sqrt (ln (INR N)) = sqrt (L2 x N ^ 2 / ln (INR N)).
Proof. intros positive. rewrite sqrt_div_alt, sqrt_pow2; [reflexivity | apply sqrt_pos | lra]. Qed.

Lemma rate_at_most x :
  (forall N, (1 <= N)%nat -> L2 x N ^ 2 <= harmonic N / 12 + 1 / 2) ->
  Rbar_le (L2_rate x) (sqrt (1 / 12)).
Proof.
  intros bound. apply limsup_at_most. intros e positive.
  assert (square : 0 < e ^ 2) by nra.
  destruct (log_grows (1 / e ^ 2)) as [M grows]. exists M. intros N late.
  destruct (grows N late) as [nonzero large]. apply Rlt_div_l in large; [|exact square].
  assert (logarithm : 0 < ln (INR N)) by nra.
  pose proof (sqrt_pos (1 / 12)). pose proof (pow2_sqrt (1 / 12) ltac:(lra)).
  rewrite quotient_as_root, <- (sqrt_pow2 (sqrt (1 / 12) + e)) by lra. apply sqrt_le_1_alt.
  apply Rle_trans with (1 / 12 + e ^ 2); [|nra]. apply Rle_div_l; [exact logarithm|].
  specialize (bound N nonzero). pose proof (harmonic_le_log N nonzero). lra.
Qed.

Lemma log_16 : 0 < ln 16 < 278 / 100.
Proof.
  replace 16 with (2 ^ 4) by ring. rewrite ln_pow by lra. pose proof ln_lt_2.
  assert (ln 2 < 695 / 1000); [|cbn; lra].
  rewrite <- (ln_exp (695 / 1000)). apply ln_increasing; [lra|].
  eapply Rlt_le_trans; [|apply (exp_ge_taylor _ 4); lra]. cbn. lra.
Qed.

Lemma rate_at_least x slope : 0 <= slope ->
  (forall k, exists N, (k <= N)%nat /\ INR N <= 16 ^ k /\ slope * INR k <= L2 x N ^ 2) ->
  Rbar_le (sqrt (slope / ln 16)) (L2_rate x).
Proof.
  intros rising peaks. apply limsup_at_least. intros M.
  destruct (peaks (M + 2)%nat) as (N & late & early & high). exists N. split; [lia|].
  assert (several : 1 < INR N) by (apply (lt_INR 1); lia).
  assert (logarithm : 0 < ln (INR N)) by (rewrite <- ln_1; apply ln_increasing; lra).
  apply ln_le in early; [|lra]. rewrite ln_pow in early by lra. pose proof log_16.
  rewrite quotient_as_root by exact logarithm. apply sqrt_le_1_alt.
  apply (Rle_div_r _ _ _ logarithm).
  replace (slope / ln 16 * ln (INR N)) with (slope * ln (INR N) / ln 16) by (field; lra).
  apply Rle_div_l; nra.
Qed.

Lemma rates_differ : sqrt (1 / 12) < sqrt (842 / 3375 / ln 16).
Proof. pose proof log_16. apply sqrt_lt_1_alt. split; [lra|]. apply -> Rlt_div_r; lra. Qed.
