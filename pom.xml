<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Only lists the modules: java/ has no parent, because it ships alone in the R package. -->
  <groupId>org.mixanchor</groupId>
  <artifactId>mixanchor-aggregator</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>java</module>
  </modules>
</project>
