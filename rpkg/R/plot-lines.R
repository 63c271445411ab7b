# The rows and the components' lines against one predictor.

# A panel headed only "1" could be taken for a component.
panel_titles <- function(group) {
  named <- is.character(group) && length(group) == 1
  ggplot2::as_labeller(function(values) if (named) paste0(group, ": ", values) else values)
}

# `model` is a fit, or a selection, whose lines are at its mode and have no `level`. Given each
# unit's `cluster` there are no lines, and the rows are drawn as they are.
plot_lines <- function(model, predictor, group, level, max_points, cluster = NULL) {
  design <- model$design
  labels <- class_labels(model)
  view <- read_view(design, predictor, group)
  anchor <- anchor_of_unit(model$anchoring, design)[unit_of_row(design)]
  rows <- shown_points(!is.na(anchor), max_points)
  units <- unit_of_row(design)[rows]
  has_lines <- !is.null(model$draws)
  component <- if (has_lines) allocate_units(model, units) else as.integer(cluster)[units]
  component <- ifelse(is.na(anchor[rows]), component, anchor[rows])
  has_lines <- has_lines & !has_categories(design)
  adjusted <- has_lines && length(view$varying) > 0
  # An anchor holds its label by where it lies among all the predictors. Marked at an adjusted
  # height, it would seem to have a response that it has not.
  marked <- !is.na(anchor) & !adjusted
  y <- observed_response(design)[rows]
  points <- data.frame(
    row = design$rows[rows], x = view$x[rows],
    y = if (adjusted) partial_response(y, model, view, rows, component) else y,
    component = factor(labels[component], labels), anchor = marked[rows],
    group = view$panel[rows]
  )
  points$weight <- if (any(row_weights(design) != 1)) row_weights(design)[rows]
  points$subject <- design$subjects[units]
  # A row of no trials has no proportion.
  points <- points[is.finite(points$y), ]
  lines <- if (has_lines) component_lines(model, view, level)
  join <- length(rows) == length(anchor) && !is.null(view$axis) && can_join_rows(design)
  caption <- plot_caption(
    if (has_lines) c(describe_lines(level, lines), describe_dependents(view)),
    if (adjusted) describe_held(view, design),
    if (adjusted && !all(is.na(anchor))) "For the anchors, see anchor_points().",
    describe_points(marked, rows), switching_note(model)
  )
  draw_lines(points, lines, join) + level_axis(design) +
    list(if (!is.null(group)) ggplot2::facet_wrap("group", labeller = panel_titles(group))) +
    ggplot2::labs(
      x = c(view$axis, "Row")[1], y = response_label(design, adjusted), caption = caption
    )
}

# Joining a subject's zeros and ones would only scribble.
can_join_rows <- function(design) is_grouped(design) && !all(design$y %in% 0:1)

# What is on the x axis, each row's `panel`, and the values at which each panel has the other inputs
# `held`. Those that are `varying` within a panel make the rows need adjusting to its lines. Inputs
# that are `dependent` on the axis are not held: see plot-dependent.R.
read_view <- function(design, predictor, group, part = "mean") {
  if (!is.null(predictor) && !(is.character(predictor) && length(predictor) == 1)) {
    fail("`predictor` must be the name of one variable or term, not ", described(predictor), ".")
  }
  inputs <- model_inputs(design, predictor, part)
  axis <- axis_input(inputs, predictor, design)
  panel <- if (is.null(group)) gl(1, nrow(design$x)) else read_grouping(group, design, 36)
  first <- match(levels(panel), panel)
  others <- inputs$values[setdiff(names(inputs$values), axis)]
  others[["(offset)"]] <- if (part == "mean") design$offset
  along <- if (length(axis) == 1) inputs$values[[axis]] else design$rows
  dependent <- dependent_inputs(axis, along, others, design)
  others[names(dependent)] <- NULL
  varying <- !vapply(others, function(values) all(values == values[first][panel]), NA)
  held <- lapply(others, `[`, first)
  # Concomitants are a subject's, however many rows it has.
  rows <- if (part == "mean") seq_along(panel) else first_row_of_unit(design)
  weights <- if (part == "mean") row_weights(design) else unit_weights(design)
  held[varying] <- lapply(others[varying], function(values) {
    rep(typical_value(values[rows], weights), nlevels(panel))
  })
  list(
    inputs = inputs, axis = if (length(axis) == 1) axis, along = along, x = as_axis(along),
    panel = panel, others = others, held = held, varying = names(others)[varying],
    dependent = dependent
  )
}

as_axis <- function(values) {
  if (is_discrete(values)) {
    factor(values, ordered = FALSE)
  } else if (inherits(values, "difftime")) {
    as.numeric(values)
  } else {
    values
  }
}

# The inputs at points on the x axis, with all else held as in their panels.
held_values <- function(view, along, panel) {
  values <- lapply(view$held, `[`, as.integer(panel))
  values[view$axis] <- list(along)
  values
}

held_design <- function(design, view, along, panel) {
  design_at(design, view, held_values(view, along, panel), length(along))
}

# Ungrouped rows at these values of the inputs. Their means need no concomitants, so any row's do.
design_at <- function(design, view, values, n = length(values[[view$axis]])) {
  values <- with_dependents(values, view)
  design$x <- input_matrix(design, view$inputs, values, n)
  course <- if (has_own_course(design)) course_at(design, view, values, n)
  design <- without_row_vectors(design)
  design[names(course)] <- course
  design$offset <- values[["(offset)"]]
  design$concomitant <- design$concomitant[rep(1, n), , drop = FALSE]
  design
}

# The `effects` and `time` of such rows. What the inputs do not decide comes from the fitted row
# that is nearest along the axis.
course_at <- function(design, view, values, n) {
  values <- lapply(values, rep, length.out = n)
  along <- if (!is.null(view$axis)) values[[view$axis]]
  frame <- design$frame[nearest_rows(along, view$along, n), , drop = FALSE]
  for (terms in design$terms[intersect(c("effects", "time"), names(design$terms))]) {
    calls <- stats::setNames(as.list(attr(terms, "predvars"))[-1], frame_names(terms))
    for (name in names(calls)) {
      call <- if (name %in% names(values)) as.name(name) else calls[[name]]
      if (all(intersect(all.vars(call), c(name, design$needs)) %in% names(values))) {
        column <- suppressWarnings(eval(call, values, environment(terms)))
        levels <- levels(frame[[name]])
        frame[[name]] <- if (is.null(levels)) column else factor(column, levels)
      }
    }
  }
  design$frame <- frame
  course <- list()
  course$effects <- with_effect_columns(design)[["effects"]]
  course$time <- if (has_serial(design)) as.double(frame[[time_name(design)]])
  course
}

nearest_rows <- function(wanted, fitted, n) {
  if (is.null(wanted) || is_discrete(fitted)) {
    return(rep_len(if (is.null(wanted)) 1 else match(wanted, fitted, 1), n))
  }
  sorted <- order(fitted)
  rep_len(sorted[pmax(1, findInterval(as.numeric(wanted), as.numeric(fitted)[sorted]))], n)
}

# Each row's response with the other inputs moved to their held values, so that its expectation is
# its component's line. A count is rescaled, and so stays positive; others keep their residual.
partial_response <- function(y, model, view, rows, component) {
  design <- model$design
  coefficients <- coefficient_matrix(colMeans(model$draws), model)
  # A structural zero, and a response at a limit, stay where they are.
  stays <- component > nrow(coefficients) | y %in% design$limits
  component <- pmin(component, nrow(coefficients))
  coefficients <- coefficients[component, , drop = FALSE]
  linear <- function(x, offset) {
    terms <- (x * coefficients)[, first_columns(design), drop = FALSE]
    unname(rowSums(terms)) + if (length(offset)) offset else 0
  }
  moved <- held_design(design, view, view$along[rows], view$panel[rows])
  from <- linear(design$x[rows, , drop = FALSE], design$offset[rows])
  to <- linear(moved$x, moved$offset)
  before <- chance_of_no_zero(design, design$x[rows, , drop = FALSE], coefficients)
  after <- chance_of_no_zero(design, moved$x, coefficients)
  link <- link_functions(design, fit_layout(model), colMeans(model$draws))
  moved <- switch(link$name,
    log = y * exp(to - from) * after / before,
    spline = link$linkinv(link$linkfun(y) + to - from),
    y + after * link$linkinv(to) - before * link$linkinv(from)
  )
  limits <- c(design$limits, -Inf, Inf)
  ifelse(stays, y, pmax(limits[1], pmin(limits[2], moved)))
}

# An even grid, and values from the data so that the lines are smooth where the rows crowd.
axis_grid <- function(along, steps = 100) {
  seen <- sort(unique(along))
  if (is_discrete(along)) {
    return(seen)
  }
  even <- seen[1] + (seen[length(seen)] - seen[1]) * (seq_len(steps - 1) / steps)
  grid <- sort(c(seen[unique(round(seq(1, length(seen), length.out = steps / 2)))], even))
  grid[!duplicated(grid)]
}

panel_grid <- function(view) {
  grid <- axis_grid(view$along)
  panels <- levels(view$panel)
  list2DF(list(
    along = rep(grid, length(panels)), group = gl(length(panels), length(grid), labels = panels)
  ))
}

component_lines <- function(model, view, level) {
  grid <- panel_grid(view)
  along <- grid$along
  panel <- grid$group
  defined <- is.finite(rowSums(held_design(model$design, view, along, panel)$x))
  design <- held_design(model$design, view, along[defined], panel[defined])
  labels <- class_labels(model)
  do.call(rbind, lapply(seq_along(labels), function(j) {
    expected <- line_centres(model, design, j)
    line <- data.frame(
      x = as_axis(along)[defined], y = expected$centre, component = factor(labels[j], labels),
      group = panel[defined], is_median = expected$is_median
    )
    if (!is.null(level)) {
      line[c("lower", "upper")] <- response_limits(model, design, j, NULL, "credible", level, NULL)
    }
    line
  }))
}

# As response_centres(), but with medians all along or nowhere: a switch would look like a kink.
line_centres <- function(model, design, j) {
  found <- response_centres(model, design, j)
  if (any(found$is_median)) {
    # An interval of no width is at the median.
    found$centre <- response_limits(model, design, j, NULL, "credible", 1e-12, NULL)[, 1]
    found$is_median <- TRUE
  }
  found
}

describe_lines <- function(level, lines, discrete = is.factor(lines$x)) {
  if (is.null(level)) {
    return(paste(if (discrete) "Bars" else "Lines", "are at the posterior mode."))
  }
  paste0(
    if (discrete) "Bars" else "Lines", " are posterior means",
    if (any(lines$is_median)) " (medians where a long tail spoils a component's means)", ", with ",
    format(100 * level), "% credible ", if (discrete) "intervals." else "bands."
  )
}

held_phrase <- function(view) {
  values <- vapply(view$held[view$varying], function(values) {
    if (is.numeric(values)) format(values[1], digits = 3) else format(values[1])
  }, character(1))
  listed(paste(sub("^\\(offset\\)$", "offset", view$varying), "=", values))
}

describe_held <- function(view, design) {
  paste0(
    "They are for ", held_phrase(view),
    if (family_of(design)$link == "log") {
      ". Each response is rescaled to match, by its own component's coefficients."
    } else if (family_of(design)$link == "spline") {
      ". Each response is moved to match on the transformed scale, by its component's coefficients."
    } else {
      ". Points are partial residuals: each row's residual, added to its own component's mean."
    }
  )
}

response_label <- function(design, adjusted) {
  name <- response_name(design)
  response <- design$frame[[name]]
  if (has_trials(design) && is.factor(response)) {
    name <- paste0("Probability that ", name, " is ", levels(response)[2])
  } else if (has_trials(design) && NCOL(response) == 2) {
    counts <- design$terms$mean[[2]]
    successes <- if (is_call_to(counts, "cbind")) counts[[2]] else quote(successes)
    name <- deparse1(call("/", successes, quote(trials)))
  }
  paste0(name, if (adjusted) ", adjusted")
}
