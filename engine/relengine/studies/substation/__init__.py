"""How reliable is this station?"""
