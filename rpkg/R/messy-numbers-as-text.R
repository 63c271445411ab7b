# Columns of numbers or dates that were read as text, which would silently become factors.

# An amount is a number with a currency, a bound or a unit. A gap is a way to write "missing".
disguises <- c(
  number = "^\\s*[-+]?[0-9.,' ]*[0-9]([eE][-+]?[0-9]+)?\\s*%?\\s*$",
  amount = "^[^0-9A-Za-z]*[0-9][0-9.,']*(?:[^0-9A-Za-z.,']+[0-9]{3}[0-9.,]*)*[^0-9]{0,6}$",
  date = "^\\s*[0-9]{1,4}([-/.])[0-9]{1,2}\\1[0-9]{1,4}([ T].*)?$",
  gap = "(?i)^\\s*(#?n[/.]?a\\.?|nan|null|missing|#[A-Z/0]+[!?]|[-.?*]*)\\s*$"
)

looks_like <- function(values, disguise) {
  grepl(disguises[[disguise]], values, perl = TRUE, useBytes = TRUE)
}

is_readable <- function(values) {
  looks_like(values, "number") & !grepl("[,'%]|[0-9] +[0-9]", values, useBytes = TRUE)
}

# Whether the distinct values are mostly numbers or dates, and cannot be taken for a few codes.
is_disguised <- function(values, is_factor) {
  number <- looks_like(values, "number")
  many <- length(values) > 10
  if (is_factor) {
    # A factor of clean numbers, or of dates or doses, was made on purpose.
    many && mean(number) > 0.5 && !all(is_readable(values))
  } else if (many) {
    mean(number | looks_like(values, "amount") | looks_like(values, "date")) > 0.5
  } else {
    decimal <- number & grepl("[.,]", values, useBytes = TRUE)
    any(decimal | looks_like(values, "gap")) && mean(number) > 0.5
  }
}

# A column that is not a `term` by itself is the argument of a function such as log().
refuse_numbers_as_text <- function(column, name, term = TRUE) {
  values <- if (is.character(column)) unique(column[!is.na(column)]) else levels(column)
  if (is_disguised(values, is.factor(column))) {
    dates <- mean(looks_like(values, "date")) > 0.5
    example <- c(values[!is_readable(values)], values)[1]
    fail(
      "`", name, "` holds ", if (dates) "dates" else "numbers", " that were read as text, such as ",
      quoted(example), " in row ", match(example, column), ". ",
      if (dates) "Convert it with as.Date()." else "Make it numeric",
      if (!dates) " (see `dec` and `na.strings` in read.csv()).",
      if (term) {
        paste0(
          " As it is, it would become a factor with a level for each of its ",
          with_commas(length(values)), " values; if you mean that, write factor(", name, ")."
        )
      }
    )
  }
}
