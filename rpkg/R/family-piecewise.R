#' @rdname mix_hazards
#' @export
mix_piecewise <- function(cuts = NULL) family_object("piecewise", "log", cuts = check_cuts(cuts))

check_cuts <- function(cuts) {
  rising <- is.numeric(cuts) && length(cuts) %in% 1:30 && all(is.finite(cuts)) &&
    all(diff(c(0, cuts)) > 0)
  if (!is.null(cuts) && !rising) {
    fail(
      "`cuts` must be from 1 to 30 rising times, without the ends 0 and Inf, not ", described(cuts),
      "."
    )
  }
  if (!is.null(cuts)) as.double(cuts)
}

families$piecewise <- new_family(
  quote(mix_piecewise()), "log", "piecewise exponential",
  read = function(...) read_events(...), learn = function(design) with_cuts(design),
  options = function(design) list(cuts = design$cuts),
  positions = function(design) paste("after", format_times(design$cuts)),
  describe = function(design) {
    paste0(describe_events(design), "; the hazard changes at ", listed(format_times(design$cuts)))
  },
  cumulative = function(design, values, times) {
    cbind(1, values("baseline")) %*% exposures(design$cuts, times)
  },
  dispersion = "baseline", settings = list(cuts = NULL), takes_effects = FALSE,
  # What AIC3 charges for three more parameters than the Weibull's.
  wider = list(cause = "another shape of hazard", gain = 4.5, suits = function(family, design) {
    has_events(design) && length(even_cuts(design, 5)) == 4
  })
)

with_cuts <- function(design) {
  design$cuts <- design$settings$cuts
  if (is.null(design$cuts)) {
    design$cuts <- even_cuts(design, 5)
    if (length(design$cuts) == 0) {
      fail("`", response_name(design), "` has too few events to place `cuts`. Use mix_weibull().")
    }
  }
  followed <- c(min(entry_times(design)), max(design$y))
  outside <- design$cuts[design$cuts <= followed[1] | design$cuts >= followed[2]]
  if (length(outside) > 0) {
    fail(
      "`cuts` has ", listed(as_typed(outside)), ", but `", response_name(design), "` is followed ",
      "only from ", signif(followed[1], 4), " to ", signif(followed[2], 4), "."
    )
  }
  design
}

# Cuts for at most so many pieces with equal numbers of events, and ten or more each if there are
# enough for two.
even_cuts <- function(design, most) {
  pieces <- max(2, min(most, sum(design$event * row_weights(design)) %/% 10))
  cuts <- unique(event_quantiles(design, seq_len(pieces - 1) / pieces))
  cuts[cuts < max(design$y[design$event == 1])]
}

# Pieces by times: the time spent in each piece by then.
exposures <- function(cuts, times) {
  pmax(outer(c(cuts, Inf), times, pmin) - c(0, cuts), 0)
}
