# Solves the problem that ecos.ts wrote, as vectors of doubles each led by its length, and prints the best run.

suppressMessages({
  library(Matrix)
  library(ECOSolveR)
})

input <- file(commandArgs(trailingOnly = TRUE)[1], "rb")
read_vector <- function() readBin(input, "double", readBin(input, "double", 1))
costs <- read_vector()
constant <- read_vector()
cones <- as.integer(read_vector())

read_rows <- function() {
  parts <- lapply(1:4, function(k) read_vector())
  size <- c(length(parts[[4]]), length(costs))
  lhs <- if (size[1] > 0) sparseMatrix(i = parts[[1]], j = parts[[2]], x = parts[[3]], dims = size, index1 = FALSE)
  list(lhs = lhs, rhs = parts[[4]])
}
equations <- read_rows()
slacks <- read_rows()
dims <- list(l = length(slacks$rhs) - sum(cones), q = if (length(cones) > 0) cones, e = 0L)

times <- c()
while (length(times) < 5 && sum(times) < 1) {
  # ECOS scales its input in place, so each run gets a copy.
  copy <- unserialize(serialize(list(costs, slacks$lhs, slacks$rhs, dims, equations$lhs, equations$rhs), NULL))
  start <- as.numeric(Sys.time())
  result <- do.call(ECOS_csolve, copy)
  times <- c(times, as.numeric(Sys.time()) - start)
}

# Flags 10 and 11 are the same verdicts at reduced accuracy. They are judged like any other answer.
flag <- result$retcodes[["exitFlag"]]
status <- switch(as.character(flag), "0" = , "10" = "optimal", "1" = , "11" = "infeasible", paste("exit", flag))
objective <- sum(costs * result$x) + constant
cat(sprintf(
  '{"status":"%s",%s"iterations":%d,"seconds":%.6f}\n',
  status, if (is.finite(objective)) sprintf('"objective":%.17g,', objective) else "",
  result$retcodes[["iter"]], min(times)
))
