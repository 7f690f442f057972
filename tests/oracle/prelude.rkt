#lang racket/base
;; What transcribed programs stand on. Characters are integers, tuples and arrays are vectors, records are hash
;; tables, and a constructor is a symbol or a `con`. Every kind of delimiter is a prompt tag of racket/control.
(require racket/control racket/match)
(provide (all-defined-out) (all-from-out racket/match))

(struct con (name argument) #:transparent)
(define (record . fields) (make-hasheq fields))
(define (updated base . fields) (make-hasheq (append (hash->list base) fields)))

(define (push-prompt tag thunk) (prompt0-at tag (thunk (void))))
(define (take-subcont tag body) ((control0-at tag k (body k))))
(define (push-subcont k thunk) (k (lambda () (thunk (void)))))

(define exception (make-continuation-prompt-tag))
(define (try body handler) (call-with-continuation-prompt body exception handler))
(define (throw e) (abort-current-continuation exception e))
(define (uncaught e)
  (match e
    [(con name (? string? text)) (eprintf "~a(~s)\n" name text)]
    [_ (eprintf "~s\n" e)])
  (exit 2))

(define phrase-tag (make-continuation-prompt-tag))
(define (phrase thunk) (try (lambda () (push-prompt phrase-tag thunk)) uncaught))

(define (divide a b) (if (zero? b) (throw 'Division_by_zero) (quotient a b)))
(define (fixed digits x) (if (zero? digits) (number->string (inexact->exact (round x))) (real->decimal-string x digits)))
(define (char-at s i) (char->integer (string-ref s i)))
(define (string-of-char c) (string (integer->char c)))
(define (input-line _) (let ([line (read-line)]) (if (eof-object? line) (throw 'End_of_file) line)))
(define (arguments _) (list->vector (cons "program" (vector->list (current-command-line-arguments)))))

;; Constructors have lost their declaration order, so they have none here.
(define (compare a b)
  (cond [(equal? a b) 0]
        [(real? a) (if (< a b) -1 1)]
        [(string? a) (if (string<? a b) -1 1)]
        [(vector? a) (compare (vector->list a) (vector->list b))]
        [(or (null? a) (eq? a #f)) -1]
        [(or (null? b) (eq? b #f)) 1]
        [(equal? (car a) (car b)) (compare (cdr a) (cdr b))]
        [else (compare (car a) (car b))]))
