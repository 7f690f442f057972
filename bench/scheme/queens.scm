(define (choose size)
  (shift k (let sum ([row 1] [total 0]) (if (> row size) total (sum (+ row 1) (+ total (k row)))))))

(define (safe? queen distance board)
  (or (null? board)
      (let ([q (car board)])
        (and (not (= queen q)) (not (= queen (+ q distance))) (not (= queen (- q distance)))
             (safe? queen (+ distance 1) (cdr board))))))

(define (place column board)
  (if (= column 0)
      1
      (let ([next (choose size)])
        (if (safe? next 1 board) (place (- column 1) (cons next board)) 0))))

(printf "~a\n" (reset (place size '())))
