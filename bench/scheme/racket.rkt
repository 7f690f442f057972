#lang racket/base
;; Goes before each program for Racket.
(require racket/control)

(define size (string->number (vector-ref (current-command-line-arguments) 0)))
