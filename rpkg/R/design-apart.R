# A response that has a data frame of its own, which is joined to `data` by the subject.

subject_labels <- function(frame, terms) {
  as.character(exact_factor(frame[[frame_names(terms$group)]]))
}

# A flat design, with each row's subject in `ids`, spelt as in `data`. `main` is that of `data`.
read_apart <- function(asked, common, main) {
  common[c("data", "concomitant")] <- list(asked$data, NULL)
  common$by_row[c("weights", "subset", unit_weight_arguments)] <- list(NULL)
  read <- read_response(asked, common)
  subject <- frame_names(read$terms$group)
  known <- subject_labels(main$frame, main$terms)
  subjects <- unique(known[!is.na(known)])
  ids <- subject_labels(read$frame, read$terms)
  at <- match_labels(ids, subjects)
  if (all(is.na(at))) {
    fail(
      "`", subject, "` in its `data` has none of the subjects of the call's, such as ",
      quoted(subjects[1]), ". It has ", quoted(ids[!is.na(ids)][1]), "."
    )
  }
  strangers <- is.na(at) & !is.na(ids)
  ids[!is.na(at)] <- subjects[at[!is.na(at)]]
  # Without a row in `data`, a subject has no concomitants or weight, and is in no subset.
  weighted <- any(weight_columns[-1] %in% names(main$frame))
  welcome <- is.null(main$terms$concomitant) && is.null(main$subset) && !weighted
  tell_of_strangers(unique(ids[strangers]), subjects, asked$name, welcome)
  wanted <- is.na(ids) | ids %in% known[complete_rows(main$frame, main$chosen)] |
    (strangers & welcome)
  kept <- without_repeats(keep_rows(read$frame, wanted, common$action), read, common$action)
  read_subjects(kept$frame[[subject]], subject, kept$rows)
  c(response_on_rows(read, kept), list(apart = TRUE, ids = ids[kept$rows]), once = kept$once)
}

tell_of_strangers <- function(strangers, subjects, name, welcome) {
  if (length(strangers) > 0) {
    alike <- subjects[match(loose_id(strangers), loose_id(subjects))]
    message(
      "The `data` of `", name, "` has ", numbered("subject", quoted(strangers)), ", which the ",
      "call's has not. ",
      if (welcome) "They stay in the fit by this response.",
      if (!welcome) "They are left out: the call's gives the concomitants, weights and subset.",
      if (!all(is.na(alike))) {
        paste0(
          " If ", quoted(strangers[!is.na(alike)][1]), " is ", quoted(alike[!is.na(alike)][1]),
          ", write them alike."
        )
      }
    )
  }
}

# A subject that `data` lacks gets a row after its last, as in a full join.
with_strangers <- function(design, strangers) {
  if (length(strangers) == 0) {
    return(design)
  }
  name <- frame_names(design$terms$group)
  known <- exact_factor(design$frame[[name]])
  at <- c(seq_along(design$rows), rep(NA, length(strangers)))
  design$rows <- c(design$rows, design$n_data + seq_along(strangers))
  names <- make.unique(c(rownames(design$frame), design$n_data + seq_along(strangers)))
  design$variables <- design$variables[at, , drop = FALSE]
  design$frame <- structure(design$frame[at, , drop = FALSE], row.names = names)
  design$frame[[name]] <- factor(c(as.character(known), strangers), c(levels(known), strangers))
  if (!is.null(design$frame[["(weights)"]])) {
    design$frame[["(weights)"]][is.na(at)] <- 1
  }
  design
}
