// An anchored mixture of normal regressions, with the allocations summed out.
data {
  int<lower=1> n;
  int<lower=1> m;
  int<lower=1> k;
  int<lower=1> p;
  matrix[n, p + 1] free;  // the predictors, then the response
  matrix[m, p] anchor_x;
  vector[m] anchor_y;
  int<lower=1, upper=k> label[m];
  vector[p] centre;
  vector<lower=0>[p] spread;
  real<lower=0> shape;
  real<lower=0> rate;
  real<lower=0> concentration;
}
parameters {
  matrix[p, k] beta;
  real<lower=0> tau;
  simplex[k] weight;
}
model {
  // One product gives every scaled residual, which keeps the gradient's tape short.
  matrix[n, k] squares
      = square(free * (sqrt(tau / 2) * append_row(beta, rep_row_vector(-1, k))));
  row_vector[k] log_weight = log(weight)';
  for (i in 1:n) {
    target += log_sum_exp(log_weight - squares[i]);
  }
  target += 0.5 * n * log(tau) + sum(log_weight[label]);
  anchor_y ~ normal(rows_dot_product(anchor_x, beta[, label]'), inv_sqrt(tau));
  for (j in 1:k) {
    beta[, j] ~ normal(centre, sqrt(spread));
  }
  tau ~ gamma(shape, rate);
  weight ~ dirichlet(rep_vector(concentration, k));
}
