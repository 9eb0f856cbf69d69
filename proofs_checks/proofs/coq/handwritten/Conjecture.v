(* Compiling this file prints Conjecture 1, and all that its proof assumes. *)

Set Warnings "-ambiguous-paths".
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Exactseq Require Import Paper.

Check conjecture_1.
Print Assumptions conjecture_1.
