# Rscript tests/saved/make.R
# Stores objects in the installed package's format, with the values that they give. Run it once,
# when the format takes a new number: stored formats are never made again.

source("tests/helper-saved.R")

objects <- objects_to_save()
directory <- file.path("tests", "saved", paste0("format-", objects$plain$format_version))
if (dir.exists(directory)) {
  stop(directory, " exists, and later versions must go on reading it as it is.")
}
dir.create(directory)
for (name in names(objects)) {
  saveRDS(objects[[name]], file.path(directory, paste0(name, ".rds")), compress = "xz")
}
values <- lapply(objects[names(objects) != "data"], lasting_values, objects$data)
dput(values, file.path(directory, "values.txt"))
