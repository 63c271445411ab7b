#' Brain and body mass of 100 mammals
#'
#' The data with which Kunkel and Peruggia (2019) illustrate anchored mixtures of regressions.
#'
#' @format A data frame with 100 rows:
#' \describe{
#'   \item{species}{The species' name.}
#'   \item{order}{Its order, a factor with 13 levels.}
#'   \item{suborder}{Its sub-order, a factor; `NA` where the source gives none.}
#'   \item{body_g}{Adult body mass in grams.}
#'   \item{brain_g}{Adult brain mass in grams.}
#' }
#' @source Sacher, G. A. and Staffeldt, E. F. (1974). Relation of gestation time to brain weight
#'   for placental mammals. *The American Naturalist* 108, 593-615. These are the rows of its
#'   appendix that give both adult masses, typed from the public transcription in the GitHub
#'   repository AleAliSousa/Evo-M1-Trait-Data.
#' @examples
#' plot(brain_g ~ body_g, mammals, log = "xy")
"mammals"
