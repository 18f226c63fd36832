from koheesio.models.reader import BaseReader
from koheesio.spark import SparkStep


class Reader(BaseReader, SparkStep):
    pass
