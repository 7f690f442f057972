(define modulus 1000000007)
(define (flip) (shift k (let* ([taken (k #t)] [lower (k #f)]) (remainder (+ taken lower) modulus))))
(define (fail) (shift k 0))
(define (choice n) (cond [(< n 1) (fail)] [(flip) n] [else (choice (- n 1))]))

(define (triple n)
  (let* ([i (choice n)] [j (choice (- i 1))] [k (choice (- j 1))])
    (if (= (+ i j k) n) (remainder (+ (* 53 i) (* 2809 j) (* 148877 k)) modulus) (fail))))

(printf "~a\n" (reset (triple size)))
