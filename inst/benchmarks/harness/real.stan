// An anchored mixture of regressions under the default prior, with the allocations summed out.
// The coefficients are on the prior's own scale, where the predictors are orthogonal.
data {
  int<lower=1, upper=4> family;  // normal, Student's t, Poisson, negative binomial
  int<lower=1> n;
  int<lower=1> k;
  int<lower=1> p;
  int<lower=0> precisions;
  int<lower=0> shapes;
  matrix[n, p] x;
  vector[n] y;
  int<lower=0> count[n];
  int<lower=0, upper=k> label[n];
  vector[p] centre;
  matrix[p, p] root;
  real<lower=0> shape;
  real<lower=0> rate;
}
transformed data {
  matrix[n, p] scaled = x * root;
  vector[n] pooled = x * centre;
  int most = max(count);
  int place[n];
  for (i in 1:n) place[i] = count[i] + 1;
}
parameters {
  matrix[p, k] standard;
  simplex[k] weight;
  vector[precisions] log_precision;
  vector[shapes] log_shape;  // for Student's t, the log of its degrees of freedom less one
}
model {
  matrix[n, k] joint;
  for (j in 1:k) {
    vector[n] eta = pooled + scaled * standard[, j];
    if (family <= 2) {
      real u = log_precision[min(j, precisions)];
      vector[n] squares = exp(u) * square(y - eta);
      if (family == 1) {
        joint[, j] = log(weight[j]) + u / 2 - squares / 2;
      } else {
        real nu = 1 + exp(log_shape[1]);
        joint[, j] = log(weight[j]) + u / 2 + lgamma((nu + 1) / 2) - lgamma(nu / 2) - log(nu) / 2
            - (nu + 1) / 2 * log1p(squares / nu);
      }
    } else if (family == 3) {
      joint[, j] = log(weight[j]) + y .* eta - exp(eta);
    } else {
      // One table of the rising factorials spares a log gamma function for each row.
      real a = exp(log_shape[min(j, shapes)]);
      vector[most + 1] rising;
      rising[1] = log(weight[j]);
      for (c in 1:most) rising[c + 1] = rising[c] + log1p((c - 1) / a);
      joint[, j] = rising[place] + y .* eta - (y + a) .* log1p_exp(eta - log(a));
    }
    target += -(3 + p) / 2.0 * log1p(dot_self(standard[, j]) / 3);
  }
  for (i in 1:n) {
    target += label[i] > 0 ? joint[i, label[i]] : log_sum_exp(joint[i]);
  }
  weight ~ dirichlet(rep_vector(1.5, k));
  if (precisions > 0) {
    target += shape * sum(log_precision)
        - (0.5 + precisions * shape) * log(0.5 / rate + sum(exp(log_precision)));
  }
  if (family == 2) {
    target += log1p_exp(log_shape[1]) - exp(log_shape[1]) / 10 + log_shape[1];
  } else {
    target += -sum(exp(-log_shape / 2) + log_shape / 2);
  }
}
generated quantities {
  matrix[p, k] beta = rep_matrix(centre, k) + root * standard;
}
