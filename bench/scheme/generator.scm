(define (tree n) (and (> n 0) (let ([child (tree (- n 1))]) (vector child n child))))

(define (walk t)
  (when t
    (walk (vector-ref t 0))
    (shift k (cons (vector-ref t 1) k))
    (walk (vector-ref t 2))))

(define (sum total stream) (if stream (sum (+ total (car stream)) ((cdr stream) #f)) total))

(printf "~a\n" (sum 0 (reset (walk (tree size)) #f)))
