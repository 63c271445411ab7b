# One level or subject that was typed in several ways, each of which would count as another.

is_text <- function(column) (is.character(column) && !is.matrix(column)) || is.factor(column)

distinct_text <- function(column) {
  values <- if (is.factor(column)) levels(column) else unique(column)
  values[!is.na(values)]
}

text_in_use <- function(column) {
  distinct_text(if (is.factor(column)) droplevels(column) else column)
}

replace_text <- function(column, from, to) {
  text <- if (is.factor(column)) levels(column) else column
  at <- match(text, from)
  text[!is.na(at)] <- to[at[!is.na(at)]]
  if (is.factor(column)) `levels<-`(column, text) else text
}

# Every byte is a Latin-1 character, so texts that differ still do, whatever their true encoding.
as_valid_text <- function(text) {
  invalid <- !validEnc(text) | Encoding(text) == "bytes"
  replace(text, invalid, iconv(text[invalid], "latin1", "UTF-8"))
}

# Without spaces at the ends, and with one plain space for each run of spaces of any kind.
squish <- function(text) {
  spaced <- grepl("[^!-~]", text, useBytes = TRUE)
  # As UTF-8 bytes, to work in any locale: no-break, figure, thin, narrow and ideographic spaces;
  # then the zero-width space and the byte-order mark.
  spaces <- "(?:[ \\t\\r\\n]|\\xc2\\xa0|\\xe2\\x80[\\x80-\\x8a\\xaf]|\\xe3\\x80\\x80)+"
  unseen <- "\\xe2\\x80\\x8b|\\xef\\xbb\\xbf"
  some <- text[spaced]
  some <- replace(some, Encoding(some) == "latin1", enc2utf8(some[Encoding(some) == "latin1"]))
  for (step in list(c(unseen, ""), c(spaces, " "), c("^ | $", ""))) {
    some <- gsub(step[1], step[2], some, perl = TRUE, useBytes = TRUE)
  }
  if (any(validUTF8(some))) {
    Encoding(some)[validUTF8(some)] <- "UTF-8"
  }
  replace(text, spaced, some)
}

# One text for those that look the same. An accent may be part of its letter or a character of its
# own, as in the file names of macOS.
text_key <- function(text) {
  key <- squish(text)
  marked <- Encoding(key) == "UTF-8"
  replace(key, marked, utf8::utf8_normalize(key[marked]))
}

# The spelling that stands for each value: one of the `known`, or else the plainest.
usual_spellings <- function(values, known = character()) {
  valid <- as_valid_text(values)
  key <- text_key(valid)
  choices <- c(known, valid[order(valid != key)])
  usual <- choices[match(key, text_key(as_valid_text(choices)))]
  ifelse(values %in% known, values, usual)
}

# Mends the encoding and the stray spaces of these columns, and says so.
mend_text <- function(data, names) {
  for (name in intersect(names, names(data))) {
    column <- data[[name]]
    if (!is_text(column)) next
    values <- distinct_text(column)
    valid <- as_valid_text(values)
    usual <- usual_spellings(values)
    if (any(valid != values)) {
      example <- which(valid != values)[1]
      message(
        "`", name, "` has text that is not valid UTF-8, first in row ",
        match(values[example], column), ". It was read as Latin-1, which gives ",
        quoted(valid[example]), ". If that is wrong, give the file's encoding when you read it, ",
        "as in read.csv(fileEncoding = )."
      )
    }
    stray <- usual != valid
    if (any(stray)) {
      accents <- any(squish(usual[stray]) != squish(valid[stray]))
      message(
        "`", name, "` has values that differ only by ",
        if (accents) "spaces or the encoding of an accent" else "spaces", ", so ",
        listed(paste(quoted(valid[stray]), "was read as", quoted(usual[stray]))), " (",
        numbered("row", which(column %in% values[stray])), "). ",
        if (accents) "utf8::utf8_normalize() writes accents alike.",
        if (!accents) "trimws() removes plain ones."
      )
    }
    if (any(usual != values)) {
      data[[name]] <- replace_text(column, values, usual)
    }
  }
  data
}

# New rows take the spellings of the fitted ones.
respell_as_fitted <- function(newdata, variables) {
  for (name in intersect(names(variables), names(newdata))) {
    if (!is_text(newdata[[name]]) || !is_text(variables[[name]])) next
    values <- distinct_text(newdata[[name]])
    known <- distinct_text(variables[[name]])
    if (!all(values %in% known)) {
      newdata[[name]] <- replace_text(newdata[[name]], values, usual_spellings(values, known))
    }
  }
  newdata
}

loose_spelling <- function(values) {
  # What is left of a web page, of Markdown or of a terminal's colours.
  markup <- "</?[A-Za-z]+>|&nbsp;|^[*]{2}(?=[^*])|(?<=[^*])[*]{2}$|\\x1b\\[[0-9;]*m"
  key <- gsub(markup, "", squish(values), perl = TRUE)
  # A space between digits parts two numbers, as in paste(site, id).
  key <- gsub("(?<![0-9]) | (?![0-9])", "", key, perl = TRUE)
  tolower(chartr("I", "i", key))
}

# Case can matter, as can a space inside a value, so these are left as they are.
warn_of_spellings <- function(column, name, rows, noun) {
  values <- text_in_use(column)
  key <- if (noun == "subject") loose_id(values) else loose_spelling(values)
  # AA, Aa and aa are genotypes.
  alike <- key %in% key[duplicated(key)] & !grepl("^([a-z])\\1$", key)
  if (any(alike)) {
    counts <- tabulate(match(column, values), length(values))
    sets <- lapply(split(which(alike), key[alike]), function(set) set[order(-counts[set])])
    rarer <- values[unlist(lapply(sets, `[`, -1))]
    caution_of_data(
      "`", name, "` has values that differ only by case, spaces",
      if (noun == "subject") ", how a number is written", " or markup, and each counts as a ",
      noun, " of its own: ", listed(vapply(sets, function(set) {
        paste(quoted(values[set]), collapse = " beside ")
      }, "")), ". See ", numbered("row", rows[column %in% rarer]), ". If they are the same, ",
      "spell them alike, as toupper() would."
    )
  }
}

# The fit is right, but the names are not those that its user will type.
note_padding <- function(column, name) {
  values <- text_in_use(column)
  if (all(grepl("^ [^ 0-9]", values))) {
    message(
      "Every value of `", name, "` starts with a space, which stays in names such as ",
      quoted(values[1]), ". To drop it, use read.csv(strip.white = TRUE)."
    )
  }
}

# read.csv() leaves an empty cell of a text column as "", and knows no way to write NA but its own.
warn_of_gaps <- function(column, name, rows, noun) {
  values <- text_in_use(column)
  # Sodium, a level that was named on purpose, and the opposite of "+". Blank subjects are refused.
  meant <- c("Na", "missing", "Missing", if (any(startsWith(values, "+"))) c("-", "--"))
  meant <- c(meant, if (noun == "subject") "")
  gaps <- values[looks_like(squish(values), "gap") & !squish(values) %in% meant]
  if (is.factor(column) && noun == "level" && mean(column %in% gaps) > 0.25) {
    # So common a level of a factor is "not applicable".
    gaps <- gaps[!grepl("^[Nn]/[Aa]$", gaps)]
  }
  if (length(gaps) > 0) {
    caution_of_data(
      "`", name, "` is ", listed(quoted(gaps), "or"), " in ",
      numbered("row", rows[column %in% gaps]), ", which counts as a ", noun, " like any other. ",
      "If it means missing, make it NA (see `na.strings` in read.csv()); if not, rename it."
    )
  }
}
