(define (mix x y) (remainder (abs (+ (- x (* 503 y)) 37)) 1009))
(define (tree n) (and (> n 0) (let ([child (tree (- n 1))]) (vector child n child))))
(define (choose) (shift k (let* ([left (k #t)] [right (k #f)]) (append left right))))
(define state 0)

(define (explore t)
  (if t
      (let ([next (vector-ref t (if (choose) 0 2))] [value (vector-ref t 1)])
        (set! state (mix state value))
        (mix value (explore next)))
      state))

(define (largest best results) (if (null? results) best (largest (max best (car results)) (cdr results))))

(let ([t (tree size)])
  (do ([round 0 (+ round 1)]) ((= round 10))
    (set! state (largest 0 (reset (list (explore t))))))
  (printf "~a\n" state))
