// An anchored mixture of lines with a random intercept and slope. Classes and effects are summed
// out, on each subject's cross-products.
data {
  int<lower=1> n;
  int<lower=1> k;
  matrix[n, 6] products;  // a subject's sums of 1, x, x * x, y, x * y and y * y
  int<lower=0, upper=k> label[n];
  matrix[2, 2] basis;
  vector[2] centre;
  vector<lower=0>[2] spread;
  real<lower=0> shape;
  real<lower=0> rate;
  real<lower=0> concentration;
  real<lower=0> sd_scale;
}
transformed data {
  matrix[n, 3] xx = products[, 1:3];
  matrix[n, 5] xy = products[, 1:5];
  real total = sum(products[, 1]);
}
parameters {
  matrix[2, k] beta;
  real<lower=0> tau;
  simplex[k] weight;
  vector<lower=0>[2] scale;
  real<lower=-1, upper=1> r;
}
transformed parameters {
  matrix[2, 2] root = basis * [[scale[1], 0], [scale[2] * r, scale[2] * sqrt(1 - square(r))]];
}
model {
  // With A = Z'Z and L the root times sqrt(tau): M = I + L'AL, and its Cholesky factor.
  matrix[2, 2] L = sqrt(tau) * root;
  vector[n] m11 = 1 + xx * [square(L[1, 1]), 2 * L[1, 1] * L[2, 1], square(L[2, 1])]';
  vector[n] m12 = xx * [L[1, 1] * L[1, 2], L[1, 1] * L[2, 2] + L[2, 1] * L[1, 2], L[2, 1] * L[2, 2]]';
  vector[n] ratio = m12 ./ m11;
  vector[n] m22 = 1 + xx * [square(L[1, 2]), 2 * L[1, 2] * L[2, 2], square(L[2, 2])]' - ratio .* m12;
  matrix[n, k] joint;
  for (j in 1:k) {
    real a = beta[1, j];
    real b = beta[2, j];
    // The coefficients, in the products, of L'Z'(y - Z beta).
    matrix[5, 2] to_effects = [[-a, 0], [-b, -a], [0, -b], [1, 0], [0, 1]] * L;
    vector[n] u1 = xy * to_effects[, 1];
    vector[n] u2 = xy * to_effects[, 2] - ratio .* u1;
    vector[n] squares = products * [square(a), 2 * a * b, square(b), -2 * a, -2 * b, 1]';
    joint[, j] = log(weight[j]) + tau / 2 * (square(u1) ./ m11 + square(u2) ./ m22 - squares);
  }
  for (i in 1:n) {
    target += label[i] > 0 ? joint[i, label[i]] : log_sum_exp(joint[i]);
  }
  target += (total * log(tau) - sum(log(m11 .* m22))) / 2;
  for (j in 1:k) {
    beta[, j] ~ normal(centre, sqrt(spread));
  }
  tau ~ gamma(shape, rate);
  weight ~ dirichlet(rep_vector(concentration, k));
  scale ~ student_t(3, 0, sd_scale);
}
generated quantities {
  real sigma = inv_sqrt(tau);
  vector[2] deviation = sqrt(rows_dot_self(root));
  real correlation = dot_product(root[1], root[2]) / prod(deviation);
}
