// An anchored mixture of normal regressions under the regularised horseshoe of Piironen and Vehtari
// (2017), non-centred and with the allocations summed out. Stan cannot sample a spike and slab.
data {
  int<lower=1> n;
  int<lower=1> k;
  int<lower=1> p;
  matrix[n, p] x;
  vector[n] y;
  int<lower=0, upper=k> label[n];
  real<lower=0> nonzero;
}
parameters {
  vector[k] intercept;
  matrix[p, k] z;
  matrix<lower=0>[p, k] local;
  real<lower=0> global;
  real<lower=0> slab;
  real<lower=0> sigma;
  simplex[k] weight;
}
transformed parameters {
  matrix[p, k] beta;
  {
    real tau = global * nonzero / (p - nonzero) * sigma / sqrt(1.0 * n / k);
    beta = z .* inv_sqrt(inv_square(tau * local) + 1 / slab);
  }
}
model {
  matrix[n, k] squares = square((rep_matrix(y, k) - rep_matrix(intercept', n) - x * beta) / sigma);
  row_vector[k] log_weight = log(weight)';
  for (i in 1:n) {
    row_vector[k] terms = log_weight - squares[i] / 2;
    target += label[i] == 0 ? log_sum_exp(terms) : terms[label[i]];
  }
  target += -n * log(sigma);
  intercept ~ normal(0, 5);
  to_vector(z) ~ std_normal();
  to_vector(local) ~ cauchy(0, 1);
  global ~ cauchy(0, 1);
  slab ~ inv_gamma(2, 8);
  sigma ~ student_t(3, 0, 2.5);
  weight ~ dirichlet(rep_vector(1.5, k));
}
