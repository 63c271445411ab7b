#' Errors that are correlated over time
#'
#' A subject's nearby visits are often more alike than its random effects allow for. A mixture that
#' leaves this out makes classes of it. [mixanchor()]'s `serial` adds a Gaussian process `w(t)` to
#' each subject's independent errors:
#'
#' | `serial` | covariance of `w(t)` and `w(u)` | columns of the draws |
#' |---|---|---|
#' | `~ ar1(t)` | `s^2 * exp(-rate * abs(t - u))` | `serial_sd`, `serial_rate` |
#' | `~ brownian(t)` | `s^2 * min(t, u)` | `serial_sd` |
#'
#' The formula names the subject, as in `y ~ t | id` or `y ~ t + (t | id)`. Times may be uneven,
#' tied or unsorted, and the cost is linear in a subject's rows. Visits one unit apart have the
#' correlation `exp(-serial_rate)` in `w`, so it cannot be negative. A date counts in days, and a
#' date-time in seconds. Brownian motion starts at time 0, so give it the time since the start.
#'
#' It serves [gaussian()], [mix_lognormal()] and [mix_transformed()], without `limits` or `weights`.
#' Under `variance = "component"` each component has its own `serial_sd`, as it has its own `sigma`.
#'
#' [predict.mixanchor()] and [fitted.mixanchor()] give a known subject's own course, process and
#' all, at past times or future ones. [simulate.mixanchor()] draws a new process for each subject.
#'
#' @section The prior:
#' Let `T` be the geometric mean of the median gap between a subject's times and their median span.
#' The process's standard deviation, which for Brownian motion is taken at time `T`, is half-t with
#' three degrees of freedom and [mix_prior()]'s `sd_scale`. The log of the range `1 / serial_rate`
#' is normal with a standard deviation of 1.5, about the log of `serial_range`: by default, of `T`.
#'
#' A short range looks like independent errors, and a long one like a random intercept. With few
#' visits, the posterior of how the variance is shared among the three is therefore wide.
#'
#' @seealso [ranef.mixanchor()], [check_groups()]
#' @examples
#' fit <- mixanchor(log(weight) ~ Time + I(Time^2) | Chick, ChickWeight, k = 1,
#'                  serial = ~ brownian(Time), draws = 500, seed = 1)
#' fit
#'
#' # The first chick's course beyond its last weighing.
#' exp(predict(fit, data.frame(Chick = "1", Time = 21:23), interval = "prediction"))
#' @name serial_correlation
NULL
