from koheesio.spark.readers import Reader


class MetastoreReader(Reader):
    table: str

    def execute(self) -> None:
        self.output.df = self.spark.table(self.table)
