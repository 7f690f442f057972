;; Goes before each program for Chez Scheme: shift and reset over call/cc and a metacontinuation.
(import (except (chezscheme) reset))

(define metacontinuation '())

;; Runs a thunk on an empty stack, so that a captured continuation holds nothing from beyond its delimiter.
(define run-at-base #f)
(let ([thunk (call/cc (lambda (k) (set! run-at-base k) #f))])
  (when thunk
    (let* ([value (thunk)] [return (car metacontinuation)])
      (set! metacontinuation (cdr metacontinuation))
      (return value))))

(define (delimit k value)
  (call/cc (lambda (return)
             (set! metacontinuation (cons return metacontinuation))
             (k value))))

(define-syntax reset
  (syntax-rules () [(_ body ...) (delimit run-at-base (lambda () body ...))]))

(define-syntax shift
  (syntax-rules ()
    [(_ k body ...)
     (call/cc (lambda (captured)
                (run-at-base (lambda () (let ([k (lambda (value) (delimit captured value))]) body ...)))))]))

(define size (string->number (cadr (command-line))))
